// A user of the installed package, which check-package.mjs compiles and runs against a server.
import assert from 'node:assert/strict';
import {
  ImportError,
  importRegion,
  LocalPlanner,
  ProblemError,
  Region,
  type RouteResult,
  toGpx,
  type Wish,
} from 'byway';
import { ApiError, BywayClient, type VisitedStop } from 'byway/client';

const town = await importRegion({ roads: 'roads.csv', pois: 'sights.csv' });
const planner = new LocalPlanner(new Region('town', town.data));
planner.addCheckIns([{ userId: 'ann', poiId: 'mill' }]);
const trip = {
  origin: { lat: 45, lon: 9 },
  destination: { lat: 45, lon: 9.01 },
  userId: 'ann',
  departAt: '2027-05-05T10:00',
};
const route: RouteResult = planner.plan({ ...trip, budgetMinutes: 10 });
assert.deepEqual(route.interests, ['historic']);
assert.match(toGpx(route), /<name>Old Mill<\/name>/);
const wishlist: Wish[] = [{ sightId: 'mill', stayMinutes: 20 }];
assert.deepEqual(planner.plan({ ...trip, budgetMinutes: 10, visits: { wishlist } }).leftOut, [
  { sightId: 'mill', reason: 'no_time' },
]);
assert.throws(() => planner.plan({ ...trip, budgetMinutes: 0.1 }), ProblemError);
await assert.rejects(importRegion({ roads: 'missing.csv' }), ImportError);

const client = new BywayClient({ baseUrl: process.argv[2] });
const { example } = await client.getRegionMap('demo');
assert.ok(example);
const { result } = await client.planRoute(example);
assert.ok(result.sights.length > 0);
const day = await client.planRoute({ ...example, budgetMinutes: 240, visits: {} });
assert.ok(day.result.stops.some(({ chosen }: VisitedStop) => chosen));
// @ts-expect-error The types come from the contracts, so they refuse what the gateway would.
await assert.rejects(client.planRoute({ ...example, profile: 'boat' }), ApiError);
