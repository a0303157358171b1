import type { Tags } from '@byway/formats';
import type { Point, Polygon, ShapeColumns } from '@byway/network';
import type { NodeTable } from '../osm/node-table';
import { ROAD_KEYS } from '../profiles/way-rules';
import type { Slope } from '../profiles/wheel-rules';
import type { PlacedSpot } from './spots';
import type { Translations } from './translations';

/** An unbroken line of nodes. The pieces of a way that an extract's edge has cut share its id. */
export interface Way {
  id: string;
  name?: string;
  tags: Tags;
  nodes: number[];
  /** A ride's time from end to end. */
  durationSeconds?: number;
  /** An ISO code, where the rules depend on it. */
  country?: string;
}

/** An area that may be crossed anywhere. */
export interface Square extends Omit<Way, 'nodes'> {
  /** Its outer and inner edges, as lists of nodes. */
  lines: number[][];
}

/** An area that has a bearing on the ways in it. */
export interface Outline {
  tags: Tags;
  polygon: Polygon;
}

/** A turn restriction, for one pair of ways. It goes through either a node or some ways. */
export interface Restriction {
  id: number;
  tags: Tags;
  from: string;
  via: { node: number } | { ways: string[] };
  to: string;
}

/** Tagged roads before any profile has judged them, whether from OpenStreetMap or from GeoJSON. */
export interface RoadMap {
  nodes: NodeTable;
  ways: Way[];
  /** Barriers, doors, kerbs, fords, signals and stations, by node. */
  hindrances: Map<number, Tags>;
  restrictions: Restriction[];
  /** Those that are drawn as multipolygons. */
  squares?: Square[];
  /** Limited-traffic zones. */
  zones?: Outline[];
  /** Fenced zoos, gardens and the like. */
  grounds?: Outline[];
  areasOfSteps?: Outline[];
  flights?: { spotsOn(tags: Tags, line: readonly Point[]): PlacedSpot[] };
  water?: ShapeColumns | null;
  /** With the sea on its right. */
  coast?: ShapeColumns | null;
  translations?: Translations;
  heights?: {
    along(way: number, fromMeters: number, meters: number): number[];
    slopeAlong(way: number, fromMeters: number, meters: number): Slope;
  };
}

/** A city's hundred thousand ways have a few thousand different sets of the tags that matter. */
export class RoadTagPool {
  private readonly known = new Map<string, Tags>();

  share(tags: Tags): Tags {
    let signature = '';
    tags.forEach((value, key) => {
      if (ROAD_KEYS.test(key)) signature += `${key.length} ${value.length} ${key}${value}`;
    });
    let shared = this.known.get(signature);
    if (!shared)
      this.known.set(signature, (shared = new Map([...tags].filter(([key]) => ROAD_KEYS.test(key)))));
    return shared;
  }
}
