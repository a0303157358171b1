export * from './gateway.module';
export * from './http/configure-gateway';
export * from './map/example-trip';
