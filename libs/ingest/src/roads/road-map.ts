import type { Tags } from '@byway/formats';
import type { ShapeColumns } from '@byway/network';
import type { NodeTable } from '../osm/node-table';
import { ROAD_KEYS } from '../profiles/way-rules';
import type { Zone } from './zones';

/** An unbroken line of nodes. The pieces of a way that an extract's edge has cut share its id. */
export interface Way {
  id: string;
  name?: string;
  tags: Tags;
  nodes: number[];
  /** A ferry's time from end to end. */
  durationSeconds?: number;
  /** An ISO code, where the rules depend on it. */
  country?: string;
}

/** An area that may be crossed anywhere. */
export interface Square extends Omit<Way, 'nodes'> {
  /** Its outer and inner edges, as lists of nodes. */
  lines: number[][];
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
  /** Barriers, doors, fords and signals, by node. */
  hindrances: Map<number, Tags>;
  restrictions: Restriction[];
  /** Those that are drawn as multipolygons. */
  squares?: Square[];
  zones?: Zone[];
  water?: ShapeColumns | null;
  heights?: { along(way: number, fromMeters: number, meters: number): number[] };
}

/** A city's hundred thousand ways have a few thousand different sets of the tags that matter. */
export class RoadTagPool {
  private readonly known = new Map<string, Tags>();

  share(tags: Tags): Tags {
    const entries = [...tags].filter(([key]) => ROAD_KEYS.test(key));
    const signature = JSON.stringify(entries);
    let shared = this.known.get(signature);
    if (!shared) this.known.set(signature, (shared = new Map(entries)));
    return shared;
  }
}
