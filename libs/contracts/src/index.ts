export * from './check-in-key';
export * from './geometry';
export * from './problem';
export * from './route-request';
export * from './route-result';
export * from './text';
export * from './validate';
