import type { Tags } from '@byway/formats';
import { type Closure, type Point, type Profile, ROAD_CLASSES, RoadFlag } from '@byway/network';
import { judgeNode, type NodeUse } from '../profiles/node-rules';
import { allOf, type Ruling, type UnplacedClosure } from '../profiles/ruling';
import { judgeWay, type WayUse } from '../profiles/way-rules';
import type { RoadMap, Way } from './road-map';
import { entersZone, judgeZone, type Zone } from './zones';

/** What one profile makes of each way, node and zone of a map. */
export class JudgedMap {
  /** By way. */
  readonly wayUses: (WayUse | undefined)[];
  readonly nodeUses = new Map<number, NodeUse>();
  /** By node: how many usable segments touch it. */
  readonly degrees: Uint8ClampedArray;
  /** For a private gate at a fork: the rank of the road that runs past it, and stays public. */
  private readonly publicRanks = new Map<number, number>();
  private readonly zones: (Zone & { ruling: Ruling })[];
  private readonly placed = new Map<UnplacedClosure, Closure>();

  constructor(
    readonly map: RoadMap,
    readonly rules: Profile,
  ) {
    const known = new Map<string | undefined, Map<Tags, WayUse | undefined>>();
    this.wayUses = map.ways.map(({ tags, country }) => {
      const uses = known.get(country) ?? new Map<Tags, WayUse | undefined>();
      if (!uses.has(tags)) known.set(country, uses.set(tags, judgeWay(rules, tags, country)));
      return uses.get(tags);
    });
    this.degrees = new Uint8ClampedArray(map.nodes.ids.size);
    this.forEachTouch((node, segments) => (this.degrees[node] += segments));
    for (const [node, tags] of map.hindrances) {
      const use = this.degrees[node] > 0 ? judgeNode(rules, tags) : undefined;
      if (use) this.nodeUses.set(node, use);
    }
    this.settleGatesAtForks();
    this.zones = (map.zones ?? [])
      .map((zone) => ({ ...zone, ruling: judgeZone(rules, zone.tags) }))
      .filter(({ ruling }) => ruling.access !== 'open' || ruling.closures.length > 0);
  }

  /** Whether a private gate at a node restricts a road that ends there. */
  isGated(node: number, use: WayUse): boolean {
    if (this.nodeUses.get(node)?.access !== 'ends' || use.roadClass === 'ferry') return false;
    return rankOf(use) !== this.publicRanks.get(node);
  }

  /** What the zones that a road enters allow, if any. One passes under or over them, or has its own word on the matter. */
  zoneRuling({ tags }: Way, use: WayUse, line: readonly Point[]): Ruling | undefined {
    if (this.zones.length === 0) return undefined;
    const isExempt =
      use.roadClass === 'motorway' ||
      use.flags & (RoadFlag.Tunnel | RoadFlag.Ferry) ||
      this.rules.modes.some((mode) => tags.get(mode) === 'yes' || tags.has(`${mode}:conditional`));
    const entered = isExempt ? [] : this.zones.filter(({ polygon }) => entersZone(line, polygon));
    return entered.length > 0 ? allOf(...entered.map(({ ruling }) => ruling)) : undefined;
  }

  /** Roads that share a closure share the place of the first of them too, and so one speed curve. */
  place(closures: readonly UnplacedClosure[], { lat, lon }: Point): Closure[] {
    return closures.map((closure) => {
      const placed = this.placed.get(closure) ?? { ...closure, near: { lat, lon } };
      this.placed.set(closure, placed);
      return placed;
    });
  }

  /** A private gate restricts the roads on both its sides. At a fork, it is meant for the lesser road, if there is one. */
  private settleGatesAtForks(): void {
    const ranksAt = new Map<number, number[]>();
    for (const [node, { access }] of this.nodeUses)
      if (access === 'ends' && this.degrees[node] > 2) ranksAt.set(node, []);
    if (ranksAt.size === 0) return;
    this.forEachTouch((node, segments, use) => {
      if (this.degrees[node] > 2) ranksAt.get(node)?.push(...Array<number>(segments).fill(rankOf(use)));
    });
    for (const [node, ranks] of ranksAt) {
      const [best, second] = ranks.sort((a, b) => a - b);
      const use = this.nodeUses.get(node);
      if (best === second && best !== ranks.at(-1)) this.publicRanks.set(node, best);
      else if (use && ranks.at(-1) !== ROAD_CLASSES.indexOf('ferry')) use.access = 'closed';
    }
  }

  private forEachTouch(touch: (node: number, segments: number, use: WayUse) => void): void {
    this.map.ways.forEach(({ nodes }, way) => {
      const use = this.wayUses[way];
      if (use) nodes.forEach((node, i) => touch(node, i === 0 || i === nodes.length - 1 ? 1 : 2, use));
    });
  }
}

const rankOf = ({ roadClass }: WayUse): number => ROAD_CLASSES.indexOf(roadClass);
