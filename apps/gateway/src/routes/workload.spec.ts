import { type RouteRequestInput, routeRequestSchema } from '@byway/contracts';
import { workloadOf } from './workload';

const TRIP = { origin: { lat: 45, lon: 9 }, destination: { lat: 45, lon: 9.05 } };
const LATER_DAY = { departAt: '2027-05-06T09:00', budgetMinutes: 60 };

it.each<[Partial<RouteRequestInput>, boolean, number]>([
  [{ urgency: 1 }, true, 1],
  [{ budgetMinutes: 11 }, true, 1],
  [{ budgetMinutes: 60, objective: 'fastest', effort: 'thorough' }, true, 1],
  [{ urgency: 1, stops: Array(9).fill(TRIP.origin) }, true, 4],
  [{ urgency: 1, avoidAreas: Array(50).fill(Array(500).fill(TRIP.origin)) }, true, 6],
  [{ urgency: 1, alternatives: 2 }, false, 4],
  [{ budgetMinutes: 60, objective: 'fastest', algorithm: 'memetic' }, false, 20],
  [{ urgency: 1, algorithm: 'plain-ga', effort: 'quick' }, false, 20],
  [{ budgetMinutes: 11, effort: 'thorough' }, false, 50],
  [{ budgetMinutes: 60, profile: 'foot' }, true, 1],
  [{ budgetMinutes: 60, profile: 'foot', speedKmh: 60 }, false, 5],
  [{ budgetMinutes: 60 }, false, 5],
  [{ budgetMinutes: 60, effort: 'thorough', alternatives: 2 }, false, 150],
  [{ budgetMinutes: 60, visits: {} }, false, 10],
  [{ budgetMinutes: 60, visits: {}, laterDays: Array(6).fill(LATER_DAY) }, false, 70],
  [{ budgetMinutes: 60, objective: 'fastest', visits: {} }, false, 5],
  [{ urgency: 1, effort: 'quick', visits: { max: 1 } }, false, 2],
])('%j is urgent: %s, at a cost of %d', (fields, isUrgent, cost) => {
  expect(workloadOf(routeRequestSchema.parse({ ...TRIP, ...fields }))).toEqual({ isUrgent, cost });
});
