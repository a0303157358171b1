import type { RouteRequestInput, RouteResult } from '@byway/contracts';
import {
  type ElementSink,
  FileReport,
  formatOf,
  readOsmXml,
  readPbf,
  Source,
  type Tags,
} from '@byway/formats';
import {
  arrivals,
  departures,
  metersBetween,
  type Point,
  type ProfileName,
  RoadFlag,
  type RoadNetwork,
  snap,
  TurnKind,
} from '@byway/network';

// Plain checks of a result against the file itself. They share no rule with the profiles.

const KEYS = { car: ['motorcar', 'motor_vehicle', 'vehicle'], bike: ['bicycle', 'vehicle'], foot: ['foot'] };
const NOT_FOR = {
  car: /^(footway|path|steps|pedestrian|cycleway|bridleway)$/,
  bike: /^(motorway|footway|steps)/,
  foot: /^motorway/,
};

const PUSHING_KMH = 4.5;

export type Ways = Map<string, { nodeIds: string[]; tags: Tags }>;

export async function readWays(path: string): Promise<Ways> {
  const ways: Ways = new Map();
  const sink: ElementSink = {
    node: () => undefined,
    // A square that is a multipolygon is crossed under the id of its relation.
    relation: (id, members, tags) => {
      if (!tags.has('highway')) return;
      const nodeIds = members.flatMap((member) => ways.get(String(member.id))?.nodeIds ?? []);
      ways.set(`r${id}`, { nodeIds, tags });
    },
    way: (id, nodeIds, tags) => ways.set(String(id), { nodeIds: nodeIds.map(String), tags }),
  };
  const source = await Source.open(path);
  await (formatOf(source) === 'osm-pbf'
    ? readPbf(source, sink)
    : readOsmXml(source, sink, new FileReport('roads', path)));
  return ways;
}

/** The first thing wrong with a route, if any. */
export function faultOf(request: RouteRequestInput, result: RouteResult, ways: Ways): string | undefined {
  const { profile = 'car', origin, destination = origin } = request;
  const line = result.geometry.coordinates.map(([lon, lat]) => ({ lat, lon }));
  const meters = line.slice(1).reduce((sum, point, i) => sum + metersBetween(line[i], point), 0);
  if (result.durationSeconds > result.budgetSeconds + 0.06) return 'over budget';
  if (Math.abs(meters - result.distanceMeters) > 2 + 0.01 * meters) return `is ${meters} m long`;
  if (Math.max(metersBetween(line[0], origin), metersBetween(line[line.length - 1], destination)) > 1001)
    return 'ends elsewhere';

  const segments = result.segments ?? [];
  for (const [i, { wayId, from, to, meters: length, seconds }] of segments.entries()) {
    if (i > 0 && from !== segments[i - 1].to) return `has a gap before way ${String(wayId)}`;
    const way = ways.get(wayId ?? '');
    if (!way) return `uses the unknown way ${String(wayId)}`;
    // The walk between a cable car's station and the nearest path goes by the cable car's id.
    const endsOff = [from, to].filter((node) => node !== null && !way.nodeIds.includes(node)).length;
    if (endsOff > (way.tags.has('aerialway') ? 1 : 0)) return `leaves way ${String(wayId)}`;
    // The rules for these times have tests of their own.
    if ([...way.tags.keys()].some((key) => key.endsWith(':conditional'))) continue;
    const isPushed =
      profile === 'bike' &&
      way.tags.get('bicycle') !== 'no' &&
      length - 0.1 <= (PUSHING_KMH / 3.6) * (seconds + 0.01);
    const rules = isPushed && !isClosed('foot', way.tags) ? 'foot' : profile;
    if (isClosed(rules, way.tags)) return `uses the closed way ${String(wayId)}`;
    const isRing = new Set(way.nodeIds).size < way.nodeIds.length;
    const step = from && to && !isRing ? Math.sign(way.nodeIds.indexOf(to) - way.nodeIds.indexOf(from)) : 0;
    if (step * oneWayOf(rules, way.tags) < 0) return `goes the wrong way along ${String(wayId)}`;
  }
  return undefined;
}

function isClosed(profile: ProfileName, tags: Tags): boolean {
  const own = KEYS[profile].map((key) => tags.get(key)).find(Boolean);
  return (own ?? tags.get('access')) === 'no' || (!own && NOT_FOR[profile].test(tags.get('highway') ?? ''));
}

function oneWayOf(profile: ProfileName, tags: Tags): number {
  const mayBeExempt = [...tags.keys()].some((key) => /^(cycleway|oneway:bicycle)/.test(key));
  if (profile === 'foot' || (profile === 'bike' && mayBeExempt)) return 0;
  const value = tags.get('oneway') ?? (tags.get('junction') === 'roundabout' ? 'yes' : 'no');
  return value === 'yes' ? 1 : value === '-1' ? -1 : 0;
}

export function metersToRoad(network: RoadNetwork, point: Point): number {
  let meters = Infinity;
  for (let road = 0; road < network.roadCount; road++) {
    if (!network.has(road, RoadFlag.Ferry))
      meters = Math.min(meters, network.shapes.nearestPoint(road, point).distanceMeters);
  }
  return meters;
}

/** Whether a flood gets from one to the other over restricted roads, then public ones, then restricted ones. */
export function isLinked(network: RoadNetwork, origin: Point, destination: Point): boolean {
  const [from, to] = [snap(network, origin, 'origin'), snap(network, destination, 'destination')];
  if (!from || !to) return false;
  const { first, onto, kind } = network.columns.turnsOut;
  const reached = new Set(departures(network, from).map(({ arc }) => arc));
  const entered = new Set<number>();
  for (const restricted of [true, false, true]) {
    for (const arc of reached) {
      for (let turn = first[arc]; turn < first[arc + 1]; turn++) {
        const next = onto[turn];
        if (kind[turn] === TurnKind.Round) continue;
        if (network.has(network.roadOf(next), RoadFlag.Restricted) !== restricted) continue;
        reached.add(next);
        entered.add(next);
      }
    }
  }
  return arrivals(network, to).some(({ arc }) => entered.has(arc));
}
