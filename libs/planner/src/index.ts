export * from './plan';
export * from './prizes';
export * from './random';
export * from './route';
export type { Pacer } from './search';
export * from './trip';
export type { Effort } from './tuned/allowance';
export * from './urgency';
