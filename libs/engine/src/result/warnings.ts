import type { Warning } from '@byway/contracts';
import { ArcTrait, AVOIDABLE, describeObstacles, type RoadNetwork, type Traversal } from '@byway/network';
import type { Route } from '@byway/planner';
import { spellingsIn, suits } from '@byway/scenery';
import type { Itinerary } from '../itinerary/itinerary';
import { lateness } from '../replan/lateness';
import { modeOf } from './mode';
import { traversalsOf } from './route-line';
import { closedStops } from './stays';

/** Something that a stretch of a route may be, and the words for a stretch of so many metres of it. */
interface Concern {
  code: Warning['code'];
  applies: (traversal: Traversal) => boolean;
  /** Stretches that lie closer than this are one. */
  gapMeters?: number;
  detail: (length: string, stretch: readonly Traversal[]) => string;
}

/** A hill is cut by many a short level piece, and is still one thing to be told of. */
const ONE_HILL_METERS = 100;

/** One for each stretch of a concern, in passing order. */
export function warningsOf(itinerary: Itinerary, route: Route): Warning[] {
  const { network } = itinerary.router;
  const travelled = traversalsOf(route).filter((traversal) => network.metersOf(traversal) > 0);
  const onTheWay = concernsOf(itinerary)
    .flatMap((concern) =>
      stretchesOf(concern, travelled, network).map((stretch) => ({ ...concern, stretch })),
    )
    .sort((a, b) => travelled.indexOf(a.stretch[0]) - travelled.indexOf(b.stretch[0]))
    .map(({ code, detail, stretch }): Warning => {
      const meters = stretch.reduce((sum, part) => sum + network.metersOf(part), 0);
      const [{ arc, fromFraction }] = stretch;
      const location = network.shapes.pointAt(network.roadOf(arc), network.oriented(arc, fromFraction));
      return { code, location, detail: detail(lengthOf(meters), stretch) };
    });
  return [...lateness(itinerary), ...aboutRequest(itinerary), ...closedStops(itinerary, route), ...onTheWay];
}

function stretchesOf(
  { applies, gapMeters = 0 }: Concern,
  travelled: readonly Traversal[],
  network: RoadNetwork,
): Traversal[][] {
  const stretches: Traversal[][] = [];
  let sinceMeters = Infinity;
  for (const traversal of travelled) {
    if (!applies(traversal)) {
      sinceMeters += network.metersOf(traversal);
      continue;
    }
    if (sinceMeters > gapMeters) stretches.push([]);
    stretches[stretches.length - 1].push(traversal);
    sinceMeters = 0;
  }
  return stretches;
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
      detail: (_, [first]) =>
        `The map has no timetable for this ${modeOf(itinerary, first)}, so the wait is a guess. Check when it runs`,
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
    { code: 'fee', applies: has(ArcTrait.Fee), detail: () => 'There is a fee to pass here' },
    ...concernsOnWheels(itinerary),
    ...[...new Set(request.avoid)].map((kind): Concern => ({
      code: 'not_avoided',
      applies: ({ arc }) => network.isOfKind(arc, AVOIDABLE[kind]),
      detail: (length) =>
        `No way that avoids ${kind} fits, so the route takes ${AVOIDABLE[kind].words} for ${length}`,
    })),
  ];
}

function concernsOnWheels({ costing: { wheels, network } }: Itinerary): Concern[] {
  if (!wheels) return [];
  const roadOf = ({ arc }: Traversal): number => network.roadOf(arc);
  return [
    {
      code: 'steep',
      gapMeters: ONE_HILL_METERS,
      applies: (at) => wheels.isSteep(roadOf(at)),
      detail: (length, stretch) => {
        const percent = Math.max(...stretch.map((at) => wheels.slopePercent(roadOf(at))));
        return `The way may be as steep as ${Math.round(percent)}% for ${length}`;
      },
    },
    {
      code: 'rough',
      applies: (at) => wheels.hardshipsOn(roadOf(at)) !== 0,
      detail: (length, stretch) => {
        const hardships = stretch.reduce((bits, at) => bits | wheels.hardshipsOn(roadOf(at)), 0);
        return `For ${length} the route has ${describeObstacles(hardships) ?? 'an obstacle'}`;
      },
    },
  ];
}

/** What the region's data does not say, though a wheelchair or a pram needs to know. */
function uncheckedOnWheels({ columns: { going, heights }, isTable }: RoadNetwork): string[] {
  const unknown = `${isTable ? 'steps, ' : ''}kerbs, barriers, widths, surfaces or inclines`;
  return [
    ...(going
      ? []
      : [
          `This region's data says nothing of ${unknown}, so they were not checked. Import it again from a map`,
        ]),
    ...(heights ? [] : ['This region has no elevation, so a slope was not checked unless the map gives it']),
  ];
}

function aboutRequest({ router, waypoints, moves, request, region }: Itinerary): Warning[] {
  const { location } = waypoints[0].place;
  const when = request.mobility ? `with a ${request.mobility}` : 'at that time';
  return [
    ...(request.mobility ? uncheckedOnWheels(router.network) : []).map((detail): Warning => ({
      code: 'avoid_unknown',
      location,
      detail,
    })),
    ...[...new Set(request.avoid)]
      .filter((kind) => !router.network.knows(AVOIDABLE[kind]))
      .map((kind): Warning => ({
        code: 'avoid_unknown',
        location,
        detail: `This region's data does not say which roads are ${AVOIDABLE[kind].words}, so ${kind} cannot be avoided`,
      })),
    ...(request.interests ?? [])
      .filter((type) => spellingsIn(region.summary.types, [type]).length === 0)
      .filter((type) => !request.visits || !region.scenery.sights.some((sight) => suits(sight, type)))
      .map((type): Warning => ({
        code: 'unknown_interest',
        location,
        detail: `This region has no sight of the type ${type}`,
      })),
    ...moves.map(({ waypoint: { field, place }, meters }): Warning => ({
      code: 'waypoint_moved',
      location: place.location,
      detail: `The road nearest to ${field} cannot be reached ${when}, so the route uses one ${lengthOf(meters)} from it`,
    })),
  ];
}

const lengthOf = (meters: number): string =>
  meters < 1000 ? `${Math.max(1, Math.round(meters))} m` : `${(meters / 1000).toFixed(1)} km`;
