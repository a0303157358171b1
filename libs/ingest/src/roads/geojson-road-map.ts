import type { Point } from '@byway/network';
import { isObject, readJsonRecords, type JsonObject } from '../files/json-records';
import type { Source } from '../files/source';
import { ImportError, quote } from '../import-error';
import { NodeTable } from '../osm/node-table';
import { lookUp } from '../profiles/profile-rules';
import { parseDurationSeconds } from '../profiles/quantities';
import { roadClassOf } from '../profiles/way-rules';
import { describeFinding, type FileReport } from '../report';
import type { TableSettings } from '../sources';
import { checkMappedFields, matchColumns, tableSchema } from '../table/columns';
import { linesOfGeometry, placeOnEarth } from '../table/coordinates';
import { BadRow, toLabel } from '../table/row';
import { RoadTagPool, type RoadMap } from './road-map';
import { parseOneWay } from './road-table';

/** Any other property counts as the OpenStreetMap tag of that name. */
const SCHEMA = tableSchema({
  role: 'roads',
  fields: {
    id: 'osm_id osmid way_id @id id identifier link_id fid',
    name: 'name name1 name_1 street road_name full_name 名称 道路名称',
    class: 'highway fclass road_function function road_class class 道路等级',
    oneway: 'oneway is_oneway 单行 单向',
    maxspeed: 'maxspeed speed_limit 限速',
  },
  required: [],
});
type Field = keyof typeof SCHEMA.fields;

/** The classes of Ordnance Survey's Open Roads and of Chinese city plans, as OpenStreetMap has them. */
const OTHER_CLASSES = {
  'a road': 'primary',
  'b road': 'secondary',
  'minor road': 'tertiary',
  'local road': 'residential',
  'local access road': 'service',
  'secondary access road': 'service',
  'restricted local access road': 'service',
  高速公路: 'motorway',
  快速路: 'trunk',
  主干路: 'primary',
  次干路: 'secondary',
  支路: 'residential',
};

export async function holdsFeatures(source: Source, report: FileReport, codePage?: string): Promise<boolean> {
  for await (const records of readJsonRecords(source, report, codePage)) {
    if (records.length > 0) return records.some(({ value }) => isObject(value) && value.type === 'Feature');
  }
  return false;
}

/** GeoJSON lines, joined wherever they share a point. Lines that only cross stay apart, as at a bridge. */
export async function geoJsonRoadMap(
  source: Source,
  report: FileReport,
  settings: TableSettings,
): Promise<RoadMap> {
  report.format = 'GeoJSON';
  report.unit = 'features';
  const mapped = settings.columns?.roads ?? {};
  checkMappedFields(SCHEMA, mapped);
  const map: RoadMap = { nodes: new NodeTable(), ways: [], hindrances: new Map(), restrictions: [] };
  const nodeAt = nodeFinder(map.nodes);
  const tagPool = new RoadTagPool();
  const properties = new PropertyReader(mapped, report);

  function addFeature(feature: JsonObject, number: number): void {
    const { geometry } = feature;
    if (!isObject(geometry) || !/^(Multi)?LineString$/.test(String(geometry.type)))
      throw new BadRow('not a line');
    const runs = linesOfGeometry(geometry)
      .map((line) =>
        line.map((point) => nodeAt(place(point, report))).filter((node, i, all) => node !== all[i - 1]),
      )
      .filter((nodes) => nodes.length > 1);
    if (runs.length === 0) throw new BadRow('a line of no length');

    const { fields, tags } = properties.read(feature);
    applyFields(fields, tags, (reason, value) => report.note(reason, `feature ${number}: ${quote(value)}`));
    const isTimed = runs.length === 1 && roadClassOf(tags) === 'ferry';
    const way = {
      id: toLabel(fields.id ?? String(number)),
      name: fields.name && toLabel(fields.name),
      tags: tagPool.share(tags),
      durationSeconds: isTimed ? parseDurationSeconds(tags.get('duration')) : undefined,
    };
    for (const nodes of runs) map.ways.push({ ...way, nodes });
  }

  for await (const records of readJsonRecords(source, report, settings.encoding)) {
    for (const { number, value } of records) {
      report.read++;
      try {
        addFeature(isObject(value) ? value : {}, number);
      } catch (error) {
        if (!(error instanceof BadRow)) throw error;
        report.skip(error.reason, `feature ${number}${error.value ? `: ${quote(error.value)}` : ''}`);
      }
    }
  }
  if (map.ways.length === 0) {
    throw new ImportError(`${source.name} holds no roads: ${report.skips.map(describeFinding).join('; ')}.`);
  }
  properties.finish();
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

/** Writes a feature's class, direction and limit as OpenStreetMap tags, so that the same rules judge it. */
function applyFields(
  fields: Partial<Record<Field, string>>,
  tags: Map<string, string>,
  note: (reason: string, value: string) => void,
): void {
  if (fields.maxspeed) tags.set('maxspeed', fields.maxspeed);
  if (fields.oneway) {
    // Geofabrik's shapefiles say F and T for "from" and "to", where other files mean false and true.
    const geofabrik = tags.has('fclass') ? lookUp({ F: 'yes', T: '-1' }, fields.oneway) : undefined;
    const oneway =
      geofabrik ?? parseOneWay(fields.oneway) ?? /^(reversible|alternating)$/.exec(fields.oneway)?.[0];
    if (!oneway) throw new BadRow('oneway is not yes, no or -1', fields.oneway);
    tags.set('oneway', oneway);
  }

  const given = fields.class?.toLowerCase();
  const isOsmValue = given !== undefined && tags.get('highway') === given;
  if (given) tags.set('highway', lookUp(OTHER_CLASSES, given) ?? given.replace(/_grade\d$/, ''));
  if (given?.startsWith('restricted ')) tags.set('access', 'destination');
  if (roadClassOf(tags)) return;
  if (isOsmValue || tags.has('railway') || tags.has('waterway'))
    throw new BadRow('not a road that is open to travel', given);
  if (given) note('an unknown class, taken as unclassified', given);
  tags.set('highway', 'unclassified');
}

/** Finds the fields among a feature's properties, which may differ from one feature to the next. */
class PropertyReader {
  private keys = '';
  private keyOf: [Field, string][] = [];

  constructor(
    private readonly mapped: Record<string, string>,
    private readonly report: FileReport,
  ) {}

  read(feature: JsonObject): { fields: Partial<Record<Field, string>>; tags: Map<string, string> } {
    const tags = new Map<string, string>();
    for (const [key, value] of Object.entries({
      id: feature.id,
      ...(isObject(feature.properties) && feature.properties),
    })) {
      const first: unknown = Array.isArray(value) ? value[0] : value;
      if (['string', 'number', 'boolean'].includes(typeof first) && first !== '')
        tags.set(key, String(first).trim());
    }
    const keys = [...tags.keys()];
    if (keys.join() !== this.keys) {
      const { indexOf } = matchColumns<Field>(keys, SCHEMA, this.mapped);
      this.keys = keys.join();
      this.keyOf = Object.entries(indexOf).map(([field, index]) => [field as Field, keys[index]]);
      for (const [field, key] of this.keyOf) this.report.columns[field] ??= toLabel(key);
    }
    return { fields: Object.fromEntries(this.keyOf.map(([field, key]) => [field, tags.get(key)])), tags };
  }

  finish(): void {
    const { columns, file } = this.report;
    const absent = Object.entries(this.mapped).find(([field, key]) => key && !(field in columns));
    if (absent) throw new ImportError(`No feature of ${file} has the property ${quote(absent[1])}.`);
    if (!('oneway' in columns))
      this.report.warn('No feature has a oneway property, so every road is two-way.');
  }
}
