export * from './bus';
export * from './messaging.module';
export * from './queue-server';
export * from './route-outcomes';
export * from './scoring-relief';
export * from './subscribe';
