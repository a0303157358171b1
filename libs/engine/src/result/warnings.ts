import type { Warning } from '@byway/contracts';
import { ArcTrait, AVOIDABLE, type Traversal } from '@byway/network';
import type { Itinerary } from '../itinerary/itinerary';
import { modeOf } from './mode';

/** Something that a stretch of a route may be, and the words for a stretch of so many metres of it. */
interface Concern {
  code: Warning['code'];
  applies: (traversal: Traversal) => boolean;
  detail: (length: string) => string;
}

/** One for each unbroken stretch of a concern, in passing order. */
export function warningsOf(itinerary: Itinerary, traversals: readonly Traversal[]): Warning[] {
  const { network } = itinerary.router;
  const travelled = traversals.filter((traversal) => network.metersOf(traversal) > 0);
  const concerns = concernsOf(itinerary);

  const onTheWay = travelled.flatMap((traversal, i) =>
    concerns
      .filter(({ applies }) => applies(traversal) && (i === 0 || !applies(travelled[i - 1])))
      .map(({ code, applies, detail }): Warning => {
        let meters = 0;
        for (let k = i; k < travelled.length && applies(travelled[k]); k++)
          meters += network.metersOf(travelled[k]);
        const { arc, fromFraction } = traversal;
        const location = network.shapes.pointAt(network.roadOf(arc), network.oriented(arc, fromFraction));
        return { code, location, detail: detail(lengthOf(meters)) };
      }),
  );
  return [...aboutRequest(itinerary), ...onTheWay];
}

function concernsOf(itinerary: Itinerary): Concern[] {
  const { router, clock, costing, request } = itinerary;
  const { network } = router;
  const has = (trait: number) => (traversal: Traversal) => network.hasTrait(traversal.arc, trait);
  return [
    {
      code: 'ford',
      applies: (at) => has(ArcTrait.Ford)(at) || (has(ArcTrait.AfterFord)(at) && at.fromFraction === 0),
      detail: () => 'The route crosses a ford',
    },
    {
      code: 'push_bike',
      applies: (at) => modeOf(itinerary, at) === 'pushing bike',
      detail: (length) => `Push the bike for ${length}`,
    },
    {
      code: 'ferry_no_timetable',
      applies: has(ArcTrait.NoTimetable),
      detail: () => 'The map has no timetable for this crossing, so the wait is a guess. Check when it runs',
    },
    {
      code: 'no_pavement',
      applies: has(ArcTrait.NoPavement),
      detail: (length) => `The road has traffic and no known pavement for ${length}`,
    },
    {
      code: 'restricted_access',
      applies: (at) => {
        const curve = costing.network.arcs.curve[at.arc];
        const isShutToOthers =
          curve !== network.arcs.curve[at.arc] && clock.isEverClosed(curve, at.enterSeconds, at.exitSeconds);
        return isShutToOthers || has(ArcTrait.Zone)(at);
      },
      detail: (length) => `For ${length} the road may be closed to through traffic, or need a permit`,
    },
    ...[...new Set(request.avoid)].map((kind): Concern => ({
      code: 'not_avoided',
      applies: ({ arc }) => network.isOfKind(arc, AVOIDABLE[kind]),
      detail: (length) =>
        `No way that avoids ${kind} fits, so the route takes ${AVOIDABLE[kind].words} for ${length}`,
    })),
  ];
}

function aboutRequest({ router, waypoints, moves, request }: Itinerary): Warning[] {
  return [
    ...[...new Set(request.avoid)]
      .filter((kind) => !router.network.knows(AVOIDABLE[kind]))
      .map((kind): Warning => ({
        code: 'avoid_unknown',
        location: waypoints[0].place.location,
        detail: `This region's data does not say which roads are ${AVOIDABLE[kind].words}, so ${kind} cannot be avoided`,
      })),
    ...moves.map(({ waypoint: { field, place }, meters }): Warning => ({
      code: 'waypoint_moved',
      location: place.location,
      detail: `The road nearest to ${field} cannot be reached at that time, so the route uses one ${lengthOf(meters)} from it`,
    })),
  ];
}

const lengthOf = (meters: number): string =>
  meters < 1000 ? `${Math.max(1, Math.round(meters))} m` : `${(meters / 1000).toFixed(1)} km`;
