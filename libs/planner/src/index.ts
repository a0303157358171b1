export {
  type Choice,
  type Day,
  type Liking,
  type Problem,
  type Site,
  type Window,
  windowFor,
  worthOf,
} from './orienteering/problem';
export * from './orienteering/solve';
export { during, type Pacer } from './work/pacer';
export { followLine } from './follow/follow-line';
export { pointNearest } from './follow/match-line';
export { keepOrder } from './orienteering/keep-order';
export * from './plan';
export type { SearchRules } from './rules/search-rules';
export * from './prizes/prizes';
export * from './work/random';
export * from './route/route';
export * from './trip/trip';
export type { Effort } from './tuned/allowance';
export * from './trip/urgency';
export * from './trip/travel-table';
