import type { FileReport, OnProgress, Tags } from '@byway/formats';
import { type ElevationReport, readHeights } from '../elevation/read-heights';
import type { ElevationInput } from '../elevation/terrain';
import { openingHoursOf } from '../profiles/access';
import { hasConditions, hasUnreadableConditions, readTimes } from '../profiles/conditions';
import { countryAt, dependsOnCountry } from '../profiles/countries';
import { isGateway } from '../profiles/node-rules';
import { connectCableways } from './cableways';
import { Flights } from './flights';
import type { RoadMap } from './road-map';
import { crossingsOfSquares } from './squares';

const UNREADABLE = 'a condition or opening hours that cannot be read, taken in the strictest sense';

/** Adds to a map what holds for every profile: the ways across squares and to stations, countries and heights. */
export async function surveyMap(
  map: RoadMap,
  elevation: ElevationInput | readonly ElevationInput[] = [],
  report: FileReport,
  onProgress?: OnProgress,
): Promise<ElevationReport> {
  countUnreadable(map, report);
  for (const crossing of crossingsOfSquares(map)) map.ways.push(crossing);
  map.flights = new Flights(map);
  connectCableways(map);
  // Holidays, too, are a country's.
  const needsCountry = remembered((tags) => dependsOnCountry(tags) || hasConditions(tags));
  for (const way of map.ways) {
    if (needsCountry(way.tags)) way.country = countryAt(map.nodes.point(way.nodes[way.nodes.length >> 1]));
  }
  return readHeights(map, [elevation].flat(), report, onProgress);
}

function countUnreadable({ ways, hindrances, restrictions, nodes }: RoadMap, report: FileReport): void {
  const isUnreadable = remembered((tags) => {
    const hours = openingHoursOf(tags);
    return hasUnreadableConditions(tags) || (hours !== undefined && !readTimes(hours));
  });
  const examples = new Set([
    ...ways.filter(({ tags }) => isUnreadable(tags)).map(({ id }) => `way ${id}`),
    ...[...hindrances]
      .filter(([, tags]) => isGateway(tags) && isUnreadable(tags))
      .map(([node]) => `node ${nodes.ids.idAt(node)}`),
    ...restrictions.filter(({ tags }) => isUnreadable(tags)).map(({ id }) => `relation ${id}`),
  ]);
  for (const example of examples) report.note(UNREADABLE, example);
}

/** Ways share their tags, so each set is tested once. */
function remembered(test: (tags: Tags) => boolean): (tags: Tags) => boolean {
  const known = new Map<Tags, boolean>();
  return (tags) => {
    const result = known.get(tags) ?? test(tags);
    known.set(tags, result);
    return result;
  };
}
