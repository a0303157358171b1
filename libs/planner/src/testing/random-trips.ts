import { Costing, type Leg, type RoadNetwork, Router } from '@byway/network';
import { findViews, type Views } from '@byway/scenery';
import { breaksBan, clockAt, movesFrom, type PlainMap } from '../../../network/src/testing/random-map';
import { type PlanSettings, rulesFor } from '../plan';
import { Prizes } from '../prizes/prizes';
import type { Route } from '../route/route';
import type { Trip, Waypoint } from '../trip/trip';

/** A sight by every third junction, so each is seen from all the roads that meet there. */
export function tripOn(
  map: PlainMap,
  network: RoadNetwork,
  waypoints: Waypoint[],
): { trip: Trip; views: Views; shares: Float64Array } {
  const sights = map.junctions
    .filter((_, i) => i % 3 === 1)
    .map((location, i) => ({ id: String(i), name: '', types: [], location }));
  const views = findViews(network, sights);
  const shares = Float64Array.from(sights, (_, i) => 2 + ((i * 7) % 5));
  const prizes = new Prizes(network, views, shares);
  const trip: Trip = {
    router: new Router(network),
    costing: new Costing(network),
    clock: clockAt(network, 3400),
    prizes,
    waypoints,
  };
  return { trip, views, shares };
}

export const settings = (
  trip: Trip,
  given: Partial<PlanSettings> & Pick<PlanSettings, 'budgetSeconds'>,
): PlanSettings => ({
  objective: 'scenic',
  algorithm: 'tuned',
  effort: 'quick',
  seed: 1,
  alternatives: 0,
  pacer: { mustStop: () => false },
  rules: rulesFor(trip, { algorithm: 'tuned', objective: 'scenic', ...given }),
  ...given,
});

export function visitsOf({ router: { network }, waypoints }: Trip, legs: Leg[]): Map<number, number> {
  const junctions = [
    ...waypoints.map(({ place }) => place.junction).filter((junction) => junction >= 0),
    ...legs.flatMap(({ arcs }) => arcs.slice(0, -1).map((arc) => network.arcs.head[arc])),
  ];
  return new Map(
    junctions.map((junction) => [junction, junctions.filter((other) => other === junction).length]),
  );
}

export const legsOf = (route: Route): Leg[] =>
  route.legs.map(({ traversals }) => ({
    arcs: traversals.map(({ arc }) => arc),
    startFraction: traversals.at(0)?.fromFraction ?? 0,
    endFraction: traversals.at(-1)?.toFraction ?? 0,
  }));

/** Checks a route against the plain map: its ends, each direction and each ban. */
export function expectLegal(map: PlainMap, { router: { network }, waypoints }: Trip, route: Route): void {
  legsOf(route).forEach(({ arcs, startFraction, endFraction }, leg) => {
    const [from, to] = [waypoints[leg].place, waypoints[leg + 1].place];
    if (arcs.length === 0) {
      expect(from.location).toEqual(to.location);
      return;
    }
    const point = (arc: number, fraction: number) =>
      network.shapes.pointAt(network.roadOf(arc), network.oriented(arc, fraction));
    expect(point(arcs[0], startFraction).lat).toBeCloseTo(from.location.lat, 8);
    expect(point(arcs[0], startFraction).lon).toBeCloseTo(from.location.lon, 8);
    expect(point(arcs[arcs.length - 1], endFraction).lat).toBeCloseTo(to.location.lat, 8);
    expect(point(arcs[arcs.length - 1], endFraction).lon).toBeCloseTo(to.location.lon, 8);

    let at = Number(network.junctionId(network.tail(arcs[0])));
    const moves = arcs.map((arc) => {
      const move = movesFrom(map, at).find(({ road }) => String(road) === network.wayId(network.roadOf(arc)));
      if (!move) throw new Error(`No way along arc ${arc} from junction ${at}`);
      at = move.to;
      return move;
    });
    expect(moves.some((_, i) => breaksBan(map, moves.slice(0, i + 1)))).toBe(false);
  });
}
