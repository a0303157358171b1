export type { ImportedCheckIn } from './check-ins/check-in-log';
export { DEMO_TRIP, importDemoTown } from './demo/demo-town';
export { ImportError } from './import-error';
export * from './import-region';
export * from './report';
export * from './sources';
