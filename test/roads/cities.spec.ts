import { existsSync, readdirSync } from 'node:fs';
import { type Problem, ProblemError, type RouteRequestInput } from '@byway/contracts';
import { Region } from '@byway/engine';
import { importRegion } from '@byway/ingest';
import { type Point, PROFILE_NAMES, type ProfileName, SNAP_LIMIT_METERS } from '@byway/network';
import { Random } from '@byway/planner';
import { describeWith, sharedPath } from '../support/needs';
import { plan } from './ascii-map';
import { faultOf, isLinked, metersToRoad, readWays, type Ways } from './legality';

const REQUESTS = 200;
const FILES = existsSync(sharedPath('data'))
  ? readdirSync(sharedPath('data'), { recursive: true, encoding: 'utf8' }).filter((path) =>
      /\.osm(\.pbf)?$/.test(path),
    )
  : ['no file'];

/** Two of each, and the rest urgent. A search for scenery costs as much as dozens of urgent trips. */
const LEISURELY = [
  { destination: undefined, budgetMinutes: 40 },
  { budgetMinutes: 10 },
  { urgency: 0.3 },
  { urgency: 0.5 },
].flatMap((kind) => [kind, kind]);

/** Between points near roads or, now and then, anywhere in the bounds. */
function randomRequest(region: Region, profile: ProfileName, random: Random): RouteRequestInput {
  const { shapes, roadCount } = region.network(profile);
  const { west, south, east, north } = region.summary.bounds;
  const point = (): Point => {
    if (random.chance(0.1))
      return { lat: south + random.next() * (north - south), lon: west + random.next() * (east - west) };
    const { lat, lon } = shapes.pointAt(random.below(roadCount), random.next());
    return { lat: lat + (random.next() - 0.5) / 2000, lon: lon + (random.next() - 0.5) / 2000 };
  };
  const departAt = new Date(Date.UTC(2026, 0) + random.below(365 * 86_400) * 1000).toISOString();
  return {
    origin: point(),
    destination: point(),
    profile,
    departAt,
    effort: 'quick',
    include: ['segments', 'steps'],
  };
}

function isRightlyRefused(
  region: Region,
  request: RouteRequestInput,
  { code, minimumBudgetMinutes }: Problem,
): boolean {
  const network = region.network(request.profile ?? 'car');
  const { origin, destination = origin } = request;
  switch (code) {
    case 'budget_too_small': {
      const { durationSeconds } = plan(region, { ...request, budgetMinutes: minimumBudgetMinutes });
      return durationSeconds > 60 * (request.budgetMinutes ?? Infinity);
    }
    case 'no_road_nearby':
      return [origin, destination].some((point) => metersToRoad(network, point) > SNAP_LIMIT_METERS);
    case 'no_route':
      return !isLinked(network, origin, destination);
    case 'invalid_request':
      // A walk across an island, taken at leisure, passes the longest budget allowed.
      return plan(region, { ...request, urgency: 1 }).fastestSeconds / (request.urgency ?? 1) > 24 * 3600;
    default:
      return false;
  }
}

describeWith('shared', 'real cities', () => {
  describe.each(FILES)('%s', (path) => {
    let city: { region: Region; ways: Ways };
    beforeAll(async () => {
      const roads = sharedPath('data', path);
      city = { region: new Region(path, (await importRegion({ roads })).data), ways: await readWays(roads) };
    }, 180_000);

    it.each(PROFILE_NAMES)(
      `ends ${REQUESTS} random requests by %s in a valid route or a right refusal`,
      (profile) => {
        const { region, ways } = city;
        const random = new Random(1);
        const faults: string[] = [];
        let routes = 0;
        for (let i = 0; i < REQUESTS; i++) {
          const request = {
            ...randomRequest(region, profile, random),
            ...(LEISURELY.at(i) ?? { urgency: 1 }),
          };
          let fault: string | undefined;
          try {
            fault = faultOf(request, plan(region, request), ways);
            routes++;
          } catch (error) {
            if (!(error instanceof ProblemError) || !isRightlyRefused(region, request, error.problem))
              fault = String(error);
          }
          if (fault) faults.push(`${fault}: ${JSON.stringify(request)}`);
        }
        expect(faults).toEqual([]);
        expect(routes).toBeGreaterThan(REQUESTS / 2);
      },
      180_000,
    );
  });
});
