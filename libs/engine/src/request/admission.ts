import { type Datum, ProblemError, type RouteRequest } from '@byway/contracts';
import { type Bounds, contains, type Point, SNAP_LIMIT_METERS, widen } from '@byway/network';
import { OWN_TYPES, type Sight, spellingsIn } from '@byway/scenery';
import { checkProfile, type RegionSummary } from '../region/region';
import { toWgs84 } from './datum';

const holds = (region: RegionSummary, point: Point): boolean =>
  contains(widen(region.bounds, SNAP_LIMIT_METERS), point);

const extent = ({ west, south, east, north }: Bounds): number => (east - west) * (north - south);

/** The region that a request is for, checked as far as its summary allows. */
export function chooseRegion<Summary extends RegionSummary>(
  regions: readonly Summary[],
  request: RouteRequest,
): Summary {
  const named = regions.filter(({ name }) => request.region === undefined || name === request.region);
  if (named.length === 0) {
    const known = regions.map(({ name }) => name).join(', ') || 'none; import one first';
    const which = request.region === undefined ? '' : ` named ${JSON.stringify(request.region)}`;
    throw new ProblemError('unknown_region', `There is no region${which}. Known regions: ${known}`, {
      field: 'region',
    });
  }

  // Of regions that overlap, the smallest that holds the whole trip is the most specific.
  let fitting = named.toSorted((a, b) => extent(a.bounds) - extent(b.bounds));
  for (const [field, given] of pointsOf(request)) {
    const point = toWgs84(given, request.datum);
    const holding = fitting.filter((region) => holds(region, point));
    if (holding.length === 0)
      throw new ProblemError('outside_region', `${field} ${liesOutside(fitting, given)}`, { field });
    fitting = holding;
  }
  const region = fitting.find(({ profiles }) => profiles.includes(request.profile)) ?? fitting[0];
  checkProfile(region, request.profile);
  return region;
}

/** Byway's own types are never refused, since a platform offers one list for all its regions. */
export function checkTypes(
  { types }: RegionSummary,
  request: Pick<RouteRequest, 'interests' | 'dislikes'>,
): void {
  for (const field of ['interests', 'dislikes'] as const) {
    const unknown = request[field]?.find(
      (type) => spellingsIn([...types, ...OWN_TYPES], [type]).length === 0,
    );
    if (unknown === undefined) continue;
    const detail = `Unknown ${field.slice(0, -1)} ${JSON.stringify(unknown)}. Known types: ${types.join(', ') || 'none'}`;
    throw new ProblemError('invalid_request', detail, { field });
  }
}

export function checkInside(region: RegionSummary, field: string, given: Point, datum: Datum): void {
  if (!holds(region, toWgs84(given, datum)))
    throw new ProblemError('outside_region', `${field} ${liesOutside([region], given)}`, { field });
}

/** Undefined unless the sight lies so far from the region that no route could pass it. */
export function describeStray(
  region: RegionSummary,
  { location, outlines = [], radiusMeters = 0 }: Pick<Sight, 'location' | 'outlines' | 'radiusMeters'>,
): string | undefined {
  const reach = { ...region, bounds: widen(region.bounds, radiusMeters) };
  const isNear = [location, ...outlines.flat()].some((point) => holds(reach, point));
  return isNear ? undefined : liesOutside([region], location);
}

function* pointsOf(request: RouteRequest): Generator<[field: string, point: Point]> {
  for (const [day, { origin, destination, stops = [] }] of [
    request,
    ...(request.laterDays ?? []),
  ].entries()) {
    const within = day === 0 ? '' : `laterDays.${day - 1}.`;
    if (origin) yield [`${within}origin`, origin];
    if (destination) yield [`${within}destination`, destination];
    for (const [i, { lat, lon }] of stops.entries()) {
      if (lat !== undefined && lon !== undefined) yield [`${within}stops.${i}`, { lat, lon }];
    }
  }
}

function liesOutside(regions: readonly RegionSummary[], { lat, lon }: Point): string {
  const covered = regions.map(({ name, bounds }) => {
    const [south, north, west, east] = [bounds.south, bounds.north, bounds.west, bounds.east].map((degrees) =>
      degrees.toFixed(3),
    );
    return `${name} (latitude ${south} to ${north}, longitude ${west} to ${east})`;
  });
  const looksSwapped = regions.some((region) => holds(region, { lat: lon, lon: lat }));
  const hint = looksSwapped ? '. Its latitude and longitude look swapped' : '';
  return `${lat}, ${lon} lies outside ${covered.join(' and ')}${hint}`;
}
