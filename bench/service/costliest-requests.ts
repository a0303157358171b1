import { MAX_BUDGET_MINUTES, MAX_STOPS, MAX_WISHES, type RegionInfo } from '@byway/contracts';
import { between, type Point } from '@byway/network';
import type { Sight } from '@byway/scenery';

const [RINGS, RING_POINTS, SKIPPED, LATER_DAYS, BREAKS] = [50, 500, 2000, 6, 4];
const OUTERMOST = 20;

/** By name: each limit at its utmost, and then many at once. */
export function costliestRequests(
  { bounds, profiles, types }: RegionInfo,
  sights: Sight[],
): Record<string, object> {
  // The outermost may lie on islets.
  const byLon = sights.toSorted((a, b) => a.location.lon - b.location.lon).slice(OUTERMOST, -OUTERMOST);
  const [origin, destination] = [byLon[0].location, byLon[byLon.length - 1].location];
  const dayOf = (day: number): string => `2027-05-${String(5 + day).padStart(2, '0')}`;
  const profile = profiles.includes('bike') ? 'bike' : profiles[0];
  const trip = {
    origin,
    destination,
    profile,
    departAt: `${dayOf(0)}T00:00`,
    budgetMinutes: MAX_BUDGET_MINUTES,
  };
  const fastest = { ...trip, objective: 'fastest' };
  const thorough = { ...trip, objective: 'scenic', effort: 'thorough' };
  // To and fro across the region, at the speed that lets the most of that fit the budget.
  const stops = Array.from({ length: MAX_STOPS }, (_, i) => {
    const { lat, lon } = byLon[Math.floor(byLon.length * (i % 2 === 0 ? 0.7 : 0.3)) + i].location;
    return { lat, lon };
  });
  const rushed = { stops, ...(profile !== 'car' && { speedKmh: 60 }) };
  const wishlist = sights.slice(0, MAX_WISHES).map(({ id }) => ({ sightId: id, stayMinutes: 1 }));
  const laterDays = Array.from({ length: LATER_DAYS }, (_, i) => ({
    departAt: `${dayOf(i + 1)}T00:00`,
    budgetMinutes: MAX_BUDGET_MINUTES,
  }));
  const breaks = Array.from({ length: BREAKS }, (_, i) => ({
    minutes: 10,
    earliest: `${dayOf(0)}T${10 + 3 * i}:00`,
    latest: `${dayOf(0)}T${12 + 3 * i}:00`,
  }));

  const [west, east] = [byLon[0].location.lon, byLon[byLon.length - 1].location.lon];
  const centre = between(origin, destination, 0.5);
  const rings = (pointAt: (ring: number, point: number) => Point): Point[][] =>
    Array.from({ length: RINGS }, (_, ring) =>
      Array.from({ length: RING_POINTS }, (_, point) => {
        const { lat, lon } = pointAt(ring, point);
        return { lat: Number(lat.toFixed(6)), lon: Number(lon.toFixed(6)) };
      }),
    );
  const onCircle = (radius: number, point: number): Point => ({
    lat: centre.lat + radius * Math.sin((2 * Math.PI * point) / RING_POINTS),
    lon: centre.lon + radius * Math.cos((2 * Math.PI * point) / RING_POINTS),
  });
  const circles = rings((ring, point) => onCircle((east - west) * (0.05 + ring / 1000), point));
  // Every edge runs from one side of the region to the other.
  const combs = rings((ring, point) => ({
    lat: point % 2 === 0 ? bounds.south : bounds.north,
    lon: west + (east - west) * (0.1 + (0.8 * (point + ring / RINGS)) / RING_POINTS),
  }));
  const extras = {
    include: ['segments', 'steps', 'elevation', 'navigation'],
    interests: types.slice(0, 50),
    skipSights: Array.from({ length: SKIPPED }, (_, i) => `gone-${i}`),
    avoid: ['ferries', 'tolls', 'motorways', 'steps', 'unpaved'],
  };

  return {
    'A thorough day, 2 alternatives': { ...thorough, alternatives: 2 },
    'A thorough loop of a day': { ...thorough, destination: undefined },
    'Fastest, 2 alternatives': { ...fastest, alternatives: 2 },
    'Fastest, memetic': { ...fastest, algorithm: 'memetic' },
    'improved-ga, all stops': { ...thorough, ...rushed, algorithm: 'improved-ga' },
    'Fastest, all stops, all included': { ...fastest, ...rushed, ...extras },
    'Thorough, all stops': { ...thorough, ...rushed },
    'Areas: circles': { ...fastest, avoidAreas: circles },
    'Areas: combs': { ...fastest, avoidAreas: combs },
    ...(profiles.includes('foot') && {
      'A wheelchair for a day': {
        ...thorough,
        destination: undefined,
        profile: 'foot',
        mobility: 'wheelchair',
        heading: 0,
      },
    }),
    'A day of visits': { ...thorough, visits: {} },
    'All wishes': { ...thorough, visits: { wishlist } },
    'A week of wishes, filled': { ...thorough, visits: { wishlist, fill: true }, laterDays, breaks },
    Everything: {
      ...thorough,
      ...rushed,
      ...extras,
      alternatives: 2,
      avoidAreas: rings((ring, point) => onCircle((east - west) * (0.002 + ring / 50_000), point)),
      visits: { wishlist, fill: true },
      laterDays: laterDays.map((day) => ({ ...day, stops })),
      breaks,
    },
  };
}
