export * from './request/admission';
export { landscapeShapesOf } from './region/backdrop';
export * from './request/datum';
export * from './result/export';
export * from './region/region';
export { canReadOpeningHours } from './hours/opening-hours';
export * from './plan-route';
export { DEFAULT_TIME_LIMIT_MS, type PlanOptions } from './request/plan-options';
export * from './local-planner';
