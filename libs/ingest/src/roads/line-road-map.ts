import {
  BadRow,
  describeFinding,
  type FileReport,
  ImportError,
  linesOfGeometry,
  placeOnEarth,
  type TableSettings,
  toLabel,
  withoutFloatZero,
} from '@byway/formats';
import type { Point } from '@byway/network';
import { NodeTable } from '../osm/node-table';
import { rideSecondsOf } from '../profiles/rides';
import { isKnownClass } from './line-classes';
import type { LineFile } from './line-file';
import { PropertyReader } from './line-properties';
import { tagsOfLine } from './line-tags';
import { LineTwins } from './line-twins';
import { RoadTagPool, type RoadMap } from './road-map';
import { Translations } from './translations';

/** Lines, joined wherever they share a point. Those that only cross stay apart, as at a bridge. */
export async function lineRoadMap(
  file: LineFile,
  report: FileReport,
  settings: TableSettings,
): Promise<RoadMap> {
  const translations = new Translations();
  const map: RoadMap = {
    translations,
    nodes: new NodeTable(),
    ways: [],
    hindrances: new Map(),
    restrictions: [],
  };
  const nodeAt = nodeFinder(map.nodes);
  const tagPool = new RoadTagPool();
  const twins = new LineTwins(tagPool);
  const { geometry: _, ...chosen } = settings.columns?.[report.role] ?? {};
  const properties = new PropertyReader(chosen, file.sample, report);
  let unclassed = 0;

  await file.read((line) => {
    const lines = linesOfGeometry(line.geometry, /LineString$/);
    if (lines.length === 0) throw new BadRow('not a line');
    const runs = lines
      .map((points) =>
        points.map((point) => nodeAt(place(point, report))).filter((node, i, all) => node !== all[i - 1]),
      )
      .filter((nodes) => nodes.length > 1);
    if (runs.length === 0) throw new BadRow('a line of no length');

    const values = properties.read(line.properties);
    const { id, name, class: classes } = values.fields;
    const tags = tagsOfLine(values, (reason, value) => report.note(reason, line.describe(value)));
    if (tags.get('highway') === 'unclassified' && !classes?.some(isKnownClass)) unclassed++;
    // OSMnx marks the copy that runs against its way. Speeds are given along the way.
    if (tags.get('oneway') === 'no' && /^true$/i.test(values.tags.get('reversed')?.join() ?? ''))
      for (const nodes of runs) nodes.reverse();

    const way = {
      id: toLabel(withoutFloatZero(id?.[0] ?? String(line.number))),
      name: name && toLabel(name[0]),
      tags: tagPool.share(tags),
      durationSeconds: runs.length === 1 ? rideSecondsOf(tags) : undefined,
    };
    translations.add(way.name, new Map([...values.tags].map(([key, texts]) => [key, texts.at(0) ?? ''])));
    const ways = runs.map((nodes) => ({ ...way, nodes })).filter((part) => !twins.absorb(part));
    for (const part of ways) map.ways.push(part);
    if (ways.length === 0)
      report.merge('the same line as an earlier one, in either direction', line.describe());
  });
  if (map.ways.length === 0) {
    throw new ImportError(`${report.file} holds no roads: ${report.skips.map(describeFinding).join('; ')}.`);
  }
  properties.finish(unclassed / (report.read - report.skipped));
  return map;
}

function place(stated: Point, report: FileReport): Point {
  const { point, isSwapped } = placeOnEarth(stated, `${stated.lon} ${stated.lat}`);
  if (isSwapped) report.warn('Latitude and longitude were swapped, and have been put right.');
  return point;
}

/** Points are the same if they agree to seven decimals, about a centimetre. Nodes are numbered from 1 as they come. */
function nodeFinder(nodes: NodeTable): (point: Point) => number {
  // Two levels, since one Map holds at most 2^24 entries.
  const byLat = new Map<number, Map<number, number>>();
  return ({ lat, lon }) => {
    const [row, column] = [Math.round(lat * 1e7), Math.round(lon * 1e7)];
    const band = Math.floor(row / 1000);
    const key = column * 1000 + (row - band * 1000);
    const known = byLat.get(band) ?? new Map<number, number>();
    const node = known.get(key) ?? nodes.add(nodes.ids.size + 1, lat, lon);
    byLat.set(band, known.set(key, node));
    return node;
  };
}
