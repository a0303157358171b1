import {
  MAX_BUDGET_MINUTES,
  ProblemError,
  type RouteRequestInput,
  routeRequestSchema,
} from '@byway/contracts';
import { planRoute, type Region } from '@byway/engine';
import { DEMO_TRIP } from '@byway/ingest';
import { metersBetween, type Point, type ProfileName } from '@byway/network';
import { NO_VISITS } from '@byway/scenery';

/** The radius of the district that an example crosses. */
const DISTRICT_METERS = 1800;
const SPOTS_WEIGHED = 300;
const ENDS_TRIED = 4;
/** Leaves enough time for the scenic objective. */
const BUDGET_OVER_FASTEST = 3.5;
const BUDGET_GRAIN_MINUTES = 5;
const LOOP_MINUTES = 30;

interface Spot {
  location: Point;
  worth: number;
}

type Ends = Pick<RouteRequestInput, 'origin' | 'destination'>;

/** A request that is known to work: across the district with the most to see, or else a loop. */
export function exampleTrip(region: Region): RouteRequestInput | undefined {
  const { name, profiles } = region.summary;
  const base = { region: name, profile: profiles[0] };
  // The demo town lies where no real road does.
  if (fastestSeconds(region, { ...base, ...DEMO_TRIP }) !== undefined) return { ...DEMO_TRIP, ...base };

  const district = bestDistrict(spotsOf(region, base.profile));
  for (const ends of endsAcross(district)) {
    const trial = { ...ends, ...base, budgetMinutes: ends.destination ? MAX_BUDGET_MINUTES : LOOP_MINUTES };
    const seconds = fastestSeconds(region, trial);
    if (seconds === undefined) continue;
    const grains = Math.ceil((BUDGET_OVER_FASTEST * seconds) / 60 / BUDGET_GRAIN_MINUTES);
    const budgetMinutes = Math.min(grains * BUDGET_GRAIN_MINUTES || LOOP_MINUTES, MAX_BUDGET_MINUTES);
    return { ...trial, budgetMinutes };
  }
  return undefined;
}

/** Points on the roads of the best sights or, where there are none, on a sample of all roads. */
function spotsOf(region: Region, profile: ProfileName): Spot[] {
  const { shapes, roadCount } = region.network(profile);
  const spotOn = (road: number, worth: number): Spot => {
    const { lat, lon } = shapes.pointAt(road, 0.5);
    return { location: { lat: Number(lat.toFixed(6)), lon: Number(lon.toFixed(6)) }, worth };
  };
  const shares = region.scenery.shares(profile, [], NO_VISITS);
  const { homeRoad } = region.scenery.views(profile);
  const seen = [...region.scenery.sights.keys()]
    .filter((sight) => shares[sight] > 0)
    .sort((a, b) => shares[b] - shares[a]);
  if (seen.length > 0) {
    return seen.slice(0, SPOTS_WEIGHED).map((sight) => spotOn(homeRoad[sight], shares[sight]));
  }
  const count = Math.min(roadCount, SPOTS_WEIGHED);
  return Array.from({ length: count }, (_, i) => spotOn(Math.floor((i * roadCount) / count), 1));
}

function bestDistrict(spots: Spot[]): Point[] {
  const worthOf = (district: Spot[]): number => district.reduce((sum, { worth }) => sum + worth, 0);
  return spots
    .map((centre) =>
      spots.filter(({ location }) => metersBetween(centre.location, location) < DISTRICT_METERS),
    )
    .reduce((best, district) => (worthOf(district) > worthOf(best) ? district : best), [])
    .map(({ location }) => location);
}

/** From west to east, as a map is read. */
function* endsAcross(district: Point[]): Generator<Ends> {
  const fromWest = district.toSorted((a, b) => a.lon - b.lon);
  for (let i = 0; i < Math.min(ENDS_TRIED, Math.floor(fromWest.length / 2)); i++) {
    yield { origin: fromWest[i], destination: fromWest.at(-1 - i) };
  }
  for (const origin of district.slice(0, ENDS_TRIED)) yield { origin };
}

/** Undefined if the request would be refused. */
function fastestSeconds(region: Region, trip: RouteRequestInput): number | undefined {
  const request = routeRequestSchema.parse({ ...trip, objective: 'fastest' });
  const shares = region.scenery.shares(request.profile, [], NO_VISITS);
  try {
    return planRoute(region, request, { interests: [], shares, nowMs: Date.now() }).fastestSeconds;
  } catch (error) {
    if (error instanceof ProblemError) return undefined;
    throw error;
  }
}
