export * from './optimizer.module';
export * from './planner-pool';
export * from './shared-region';
