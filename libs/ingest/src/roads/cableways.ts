import { NO_TAGS, type Tags } from '@byway/formats';
import { boundsOf, isRide, metersBetween, PROFILES, RoadFlag, widen } from '@byway/network';
import { isStation, rideClassOf } from '../profiles/rides';
import { judgeWay } from '../profiles/way-rules';
import { BoundsIndex } from './bounds-index';
import type { RoadMap, Way } from './road-map';

/** A station's building and forecourt are at most this deep. */
const LONGEST_LINK_METERS = 80;
const LINK_TAGS: Tags = new Map([
  ['highway', 'footway'],
  ['indoor', 'yes'],
]);
/** What a station says of its line, unless the line says so itself. */
const SAID_OF_LINE = ['opening_hours', 'fee'];

/**
 * Makes funiculars and cable cars usable. Their lines often end inside a building, where no path is drawn, so such a
 * station is linked to the nearest public way.
 */
export function connectCableways(map: RoadMap): void {
  const uses = new Map<Tags, ReturnType<typeof judgeWay>>();
  const useOf = ({ tags }: Way): ReturnType<typeof judgeWay> => {
    if (!uses.has(tags)) uses.set(tags, judgeWay(PROFILES.foot, tags));
    return uses.get(tags);
  };
  const lines = map.ways.filter(
    (way) => /^(funicular|aerialway)$/.test(rideClassOf(way.tags) ?? '') && useOf(way),
  );
  if (lines.length === 0) return;
  for (const line of lines) line.tags = withStationTags(line, map);

  const stations = new BoundsIndex(
    stationsOf(lines, map).map((station) => {
      const point = map.nodes.point(station.node);
      const bounds = widen(boundsOf([point]), LONGEST_LINK_METERS);
      return { ...station, point, bounds, nearest: station.node, meters: LONGEST_LINK_METERS };
    }),
  );
  for (const way of map.ways) {
    const points = way.nodes.map((node) => map.nodes.point(node));
    const near = stations.within(boundsOf(points));
    const use = near.length > 0 ? useOf(way) : undefined;
    // A platform may be joined to nothing else.
    if (
      !use ||
      isRide(use.roadClass) ||
      [way.tags.get('railway'), way.tags.get('highway')].includes('platform')
    )
      continue;
    const isFit = !(use.flags & (RoadFlag.Restricted | RoadFlag.Tunnel | RoadFlag.Steps));
    for (const station of near) {
      way.nodes.forEach((node, i) => {
        const meters =
          node === station.node ? -1 : isFit ? metersBetween(station.point, points[i]) : Infinity;
        if (meters < station.meters) [station.nearest, station.meters] = [node, meters];
      });
    }
  }
  for (const { id, node, nearest } of stations.items) {
    if (nearest !== node) map.ways.push({ id, tags: LINK_TAGS, nodes: [nearest, node] });
  }
}

/** Where lines end, and the nodes between that are tagged as stations. */
function stationsOf(lines: readonly Way[], { hindrances }: RoadMap): { id: string; node: number }[] {
  const touches = new Map<number, { id: string; segments: number }>();
  for (const { id, nodes } of lines) {
    nodes.forEach((node, i) => {
      const segments = (touches.get(node)?.segments ?? 0) + (i === 0 || i === nodes.length - 1 ? 1 : 2);
      touches.set(node, { id, segments });
    });
  }
  return [...touches]
    .filter(([node, { segments }]) => segments === 1 || isStation(hindrances.get(node) ?? NO_TAGS))
    .map(([node, { id }]) => ({ id, node }));
}

function withStationTags({ tags, nodes }: Way, { hindrances }: RoadMap): Tags {
  const stations = nodes.flatMap((node) => hindrances.get(node) ?? []).filter(isStation);
  const said = stations.flatMap((station) =>
    [...station].filter(
      ([key, value]) => SAID_OF_LINE.includes(key) || `${key}=${value}` === 'wheelchair=no',
    ),
  );
  return said.length > 0 ? new Map([...said, ...tags]) : tags;
}
