import {
  type ElementSink,
  FileReport,
  ImportError,
  LIMITS,
  type Member,
  readOsm,
  type Source,
  type Tags,
} from '@byway/formats';
import type { Point } from '@byway/network';
import type { Entrance } from '@byway/scenery';
import { landscapeTypeOf } from '../landscape/landscape-tags';
import { mayHinder } from '../profiles/node-rules';
import { isRideRoute } from '../profiles/rides';
import { roadClassOf } from '../profiles/way-rules';
import { isAreaOfSteps } from '../roads/flights';
import { isFence, mayBeGrounds } from '../roads/grounds';
import { RoadTagPool } from '../roads/road-map';
import { isSquareClass } from '../roads/squares';
import { Translations } from '../roads/translations';
import { isWater } from '../roads/water';
import { isZone } from '../roads/zones';
import { entranceOf } from '../sights/osm-details';
import { isEatery, mayBeSight } from '../sights/osm-kinds';
import { IdIndex, MISSING } from './id-index';
import { NodeTable } from './node-table';
import { NumberList } from './number-list';

export interface Relation {
  id: number;
  members: Member[];
  tags: Tags;
}

/** A tagged element, with the nodes or ways that give it its place. */
export interface Feature extends Relation {
  type: Member['type'];
}

/** Overpass may give an element's middle in place of its shape. */
const placed = (feature: Feature, centerId?: number): Feature =>
  centerId === undefined ? feature : { ...feature, members: [{ type: 'node', id: centerId, role: '' }] };

/**
 * What roads and sights need of an OpenStreetMap file, gathered in one pass. Nothing is looked up until the
 * file has ended, so its elements may come in any order.
 */
export class Extract implements ElementSink {
  readonly nodes = new NodeTable();
  readonly wayIds = new IdIndex();
  readonly roads: { way: number; name?: string; tags: Tags }[] = [];
  readonly translations = new Translations();
  /** Barriers, doors, kerbs, fords, signals and stations, by node id. */
  readonly hindrances = new Map<number, Tags>();
  readonly restrictions: Relation[] = [];
  /** Pedestrian areas that are drawn as multipolygons. */
  readonly squares: Relation[] = [];
  readonly ferryRoutes: Relation[] = [];
  readonly zones: Relation[] = [];
  readonly grounds: Relation[] = [];
  /** Fences, walls and hedges, by the index of their way. */
  readonly fences: number[] = [];
  readonly areasOfSteps: Relation[] = [];
  readonly waters: Relation[] = [];
  readonly possibleSights: Feature[] = [];
  /** One node of each shop, and of each place to eat. */
  readonly shopNodeIds: number[] = [];
  readonly eateryNodeIds: number[] = [];
  /** Water, parks, woods and signed routes. */
  readonly landscapes: Feature[] = [];

  /** The nodes of every way, since any way may turn out to be the outline of a relation. */
  private readonly wayNodeIds = new NumberList(Float64Array);
  private readonly wayEnds = new NumberList(Float64Array);
  private readonly relationIds = new Set<number>();
  /** By node id. */
  private readonly entrances = new Map<number, Entrance>();
  private readonly tagPool = new RoadTagPool();

  private constructor(
    private readonly source: Source,
    private readonly report: FileReport,
  ) {}

  static async read(source: Source, report: FileReport): Promise<Extract> {
    const extract = new Extract(source, report);
    await readOsm(source, extract, report);
    return extract;
  }

  node(id: number, lat: number, lon: number, tags: Tags): void {
    const { file } = this.report;
    if (!(Math.abs(lat) <= 90 && Math.abs(lon) <= 180)) {
      throw new ImportError(
        `${file} is projected or damaged: node ${id} lies at latitude ${lat}, longitude ${lon}.`,
      );
    }
    if (this.nodes.add(id, lat, lon) >= LIMITS.osmNodes) {
      const limit = LIMITS.osmNodes.toLocaleString('en');
      throw new ImportError(
        `${file} has more than the limit of ${limit} nodes. Cut a region from it with osmium extract.`,
      );
    }
    this.report.read++;
    if (tags.size === 0) return;
    if (mayHinder(tags)) this.hindrances.set(id, tags);
    const entrance = entranceOf(tags);
    if (entrance) this.entrances.set(id, { location: { lat, lon }, ...entrance });
    this.noteFront(id, tags);
    if (mayBeSight(tags))
      this.possibleSights.push({ type: 'node', id, tags, members: [{ type: 'node', id, role: '' }] });
  }

  way(id: number, nodeIds: number[], tags: Tags, centerId?: number): void {
    this.report.read++;
    const way = this.wayIds.add(id);
    for (const nodeId of nodeIds) this.wayNodeIds.push(nodeId);
    this.wayEnds.push(this.wayNodeIds.length);
    if (roadClassOf(tags)) {
      this.roads.push({ way, name: tags.get('name') ?? tags.get('ref'), tags: this.tagPool.share(tags) });
      this.translations.add(tags.get('name'), tags);
    } else if (tags.has('highway')) this.report.skip('not a road that is open to travel', `way ${id}`);
    const feature = (): Feature => ({ type: 'way', id, tags, members: [{ type: 'way', id, role: '' }] });
    if (mayBeSight(tags)) this.possibleSights.push(placed(feature(), centerId));
    this.noteFront(centerId ?? nodeIds[0], tags);
    if (landscapeTypeOf(tags)) this.landscapes.push(feature());
    if (isZone(tags)) this.zones.push(feature());
    if (isWater(tags)) this.waters.push(feature());
    if (mayBeGrounds(tags)) this.grounds.push(feature());
    if (isFence(tags)) this.fences.push(way);
    if (isAreaOfSteps(tags)) this.areasOfSteps.push(feature());
  }

  relation(id: number, members: Member[], tags: Tags, centerId?: number): void {
    this.report.read++;
    this.relationIds.add(id);
    const type = tags.get('type') ?? '';
    if (/^restriction(:|$)/.test(type)) this.restrictions.push({ id, members, tags });
    if (type === 'multipolygon' && isSquareClass(tags)) {
      this.squares.push({ id, members, tags });
      this.translations.add(tags.get('name'), tags);
    }
    if (type === 'multipolygon' && isWater(tags)) this.waters.push({ id, members, tags });
    if (isZone(tags)) this.zones.push({ id, members, tags });
    if (type === 'multipolygon' && mayBeGrounds(tags)) this.grounds.push({ id, members, tags });
    if (type === 'multipolygon' && isAreaOfSteps(tags)) this.areasOfSteps.push({ id, members, tags });
    if (isRideRoute(tags)) this.ferryRoutes.push({ id, members, tags });
    if (['multipolygon', 'boundary', 'site', 'building'].includes(type) && mayBeSight(tags)) {
      this.possibleSights.push(placed({ type: 'relation', id, tags, members }, centerId));
    }
    if (landscapeTypeOf(tags)) this.landscapes.push({ type: 'relation', id, tags, members });
  }

  /** The runs of a way's nodes that the file holds. A clipped extract leaves gaps, which must never be bridged. */
  runsOf(way: number): { runs: number[][]; isWhole: boolean } {
    const runs: number[][] = [[]];
    for (let at = way === 0 ? 0 : this.wayEnds.at(way - 1); at < this.wayEnds.at(way); at++) {
      const node = this.nodes.ids.indexOf(this.wayNodeIds.at(at));
      const run = runs[runs.length - 1];
      if (node === MISSING) runs.push([]);
      else if (node !== run.at(-1)) run.push(node);
    }
    return { runs: runs.filter((run) => run.length > 1), isWhole: runs.length === 1 };
  }

  /** Whether it holds an element such as `w123`. */
  has(elementId: string): boolean {
    if (!/^[nwr]\d+$/.test(elementId)) return false;
    const id = Number(elementId.slice(1));
    if (elementId[0] === 'r') return this.relationIds.has(id);
    return (elementId[0] === 'n' ? this.nodes.ids : this.wayIds).indexOf(id) !== MISSING;
  }

  /** Reads the file again for some elements, whose tags were not kept. */
  async featuresOf(elementIds: ReadonlySet<string>): Promise<Feature[]> {
    const features: Feature[] = [];
    const add = (type: Member['type'], id: number, tags: Tags, members = [{ type, id, role: '' }]): void => {
      if (tags.size > 0 && elementIds.has(`${type[0]}${id}`)) features.push({ type, id, tags, members });
    };
    const sink: ElementSink = {
      node: (id, _lat, _lon, tags) => add('node', id, tags),
      way: (id, _nodeIds, tags) => add('way', id, tags),
      relation: (id, members, tags) => add('relation', id, tags, members),
    };
    if (elementIds.size > 0) await readOsm(this.source, sink, new FileReport('', this.source.name));
    return features;
  }

  pointsOf(nodeIds: readonly number[]): Point[] {
    return nodeIds.flatMap((id) => this.linesOf({ type: 'node', id, role: '' }).flat());
  }

  /** Those on a way. */
  entrancesOf({ type, id }: Member): Entrance[] {
    const way = type === 'way' ? this.wayIds.indexOf(id) : MISSING;
    const nodes = new Set(way === MISSING ? [] : this.runsOf(way).runs.flat());
    return [...nodes].flatMap((node) => this.entrances.get(this.nodes.ids.idAt(node)) ?? []);
  }

  /** Where a node or a way lies, as lines of one point or more. */
  linesOf({ type, id }: Member): Point[][] {
    if (type === 'relation') return [];
    const index = (type === 'node' ? this.nodes.ids : this.wayIds).indexOf(id);
    if (index === MISSING) return [];
    const runs = type === 'node' ? [[index]] : this.runsOf(index).runs;
    return runs.map((run) => run.map((node) => this.nodes.point(node)));
  }

  private noteFront(nodeId: number, tags: Tags): void {
    if (isEatery(tags)) this.eateryNodeIds.push(nodeId);
    else if (tags.has('shop')) this.shopNodeIds.push(nodeId);
  }
}
