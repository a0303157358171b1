export * from './bus';
export * from './messaging.module';
export * from './queue-server';
export * from './route-outcomes';
export * from './subscribe';
