import type { Extract, Relation } from '../osm/extract';
import { MISSING } from '../osm/id-index';
import { parseDurationSeconds } from '../profiles/quantities';
import { RIDE_ROUTES, rideClassOf } from '../profiles/rides';
import { RoadTagPool } from './road-map';
import { lengthOf } from './stations';

/** What a line's relation says of each of its ways. */
const INHERITED =
  /^(access|vehicle|motor_vehicle|motorcar|bicycle|foot|toll|fee)(:|$)|^(ferry|interval|opening_hours|wheelchair)$/;

/** An extract's roads, with what the relations of ferries add: tags, names, and ways that have none of their own. */
export function withFerryRoutes(extract: Extract): Extract['roads'] {
  const linesOfWay = new Map<number, Relation[]>();
  for (const line of extract.ferryRoutes) {
    for (const way of waysOf(line, extract)) linesOfWay.set(way, [...(linesOfWay.get(way) ?? []), line]);
  }
  if (linesOfWay.size === 0) return extract.roads;

  const pool = new RoadTagPool();
  const inherit = (
    way: number,
    lines: Relation[],
    own?: Extract['roads'][number],
  ): Extract['roads'][number] => ({
    way,
    name: own?.name ?? lines[0].tags.get('name'),
    tags: pool.share(
      new Map([...sharedTags(lines), ...durationOf(way, lines[0], extract), ...(own?.tags ?? [])]),
    ),
  });
  const roads = extract.roads.map((road) => {
    const lines = linesOfWay.get(road.way);
    linesOfWay.delete(road.way);
    // A line may list the piers and ramps that lead to it.
    return lines && rideClassOf(road.tags) ? inherit(road.way, lines, road) : road;
  });
  return [...roads, ...[...linesOfWay].map(([way, lines]) => inherit(way, lines))];
}

function waysOf({ members }: Relation, { wayIds }: Extract): number[] {
  return members
    .filter(({ type, role }) => type === 'way' && /^(|forward|backward|route)$/.test(role))
    .map(({ id }) => wayIds.indexOf(id))
    .filter((way) => way !== MISSING);
}

/** Where several lines share a way, whatever any of them offers is on offer. */
function sharedTags(lines: Relation[]): Map<string, string> {
  const route = lines[0].tags.get('route') ?? '';
  const tags = new Map([['route', RIDE_ROUTES.test(route) ? route : 'shuttle_train']]);
  const keys = new Set(lines.flatMap((line) => [...line.tags.keys()].filter((key) => INHERITED.test(key))));
  for (const key of keys) {
    const given = lines.flatMap((line) => line.tags.get(key) ?? []);
    const isOfAll = given.length === lines.length;
    if (given.includes('yes')) tags.set(key, 'yes');
    else if (key === 'opening_hours' && isOfAll) tags.set(key, [...new Set(given)].join(' || '));
    else if (isOfAll || key === 'interval' || key === 'ferry') tags.set(key, given[0]);
  }
  return tags;
}

/** A way's share, by length, of the time that its line takes. None if the file lacks part of the line. */
function durationOf(way: number, line: Relation, extract: Extract): [string, string][] {
  const seconds = parseDurationSeconds(line.tags.get('duration'));
  const ways = waysOf(line, extract);
  const isWhole =
    line.members.every(({ type, id }) => type !== 'way' || extract.wayIds.indexOf(id) !== MISSING) &&
    ways.every((part) => extract.runsOf(part).isWhole);
  if (!seconds || !isWhole) return [];
  const metersOf = (part: number): number =>
    lengthOf(
      extract
        .runsOf(part)
        .runs.flat()
        .map((node) => extract.nodes.point(node)),
    );
  const share = metersOf(way) / ways.reduce((meters, part) => meters + metersOf(part), 0);
  return [['duration', `PT${Math.round(seconds * share)}S`]];
}
