import { NO_TAGS, type Tags } from '@byway/formats';
import {
  ArcTrait,
  type Bounds,
  boundsOf,
  type Closure,
  isRide,
  type Point,
  type Polygon,
  type Profile,
  ROAD_CLASSES,
  RoadFlag,
} from '@byway/network';
import { judgeNode, type NodeUse } from '../profiles/node-rules';
import type { Spot } from '../profiles/passage';
import { allOf, type UnplacedClosure } from '../profiles/ruling';
import { judgeWay, type WayUse } from '../profiles/way-rules';
import { BoundsIndex } from './bounds-index';
import { judgeGrounds } from './grounds';
import { spotOnWay, type Touch } from './node-spots';
import type { RoadMap, Way } from './road-map';
import { type AreaRuling, entersZone, judgeZone } from './zones';

interface JudgedArea {
  polygon: Polygon;
  bounds: Bounds;
  ruling: AreaRuling;
  /** Whether it has a say over a way that enters it. */
  binds: (tags: Tags, use: WayUse) => boolean;
}

/** What one profile makes of each way, node and zone of a map. */
export class JudgedMap {
  /** By way. */
  readonly wayUses: (WayUse | undefined)[];
  readonly nodeUses = new Map<number, NodeUse>();
  /** By node: how many usable segments touch it. */
  readonly degrees: Uint8ClampedArray;
  /** For a private gate at a fork: the rank of the road that runs past it, and stays public. */
  private readonly publicRanks = new Map<number, number>();
  /** By node that has a spot: one for each segment that touches it. */
  private readonly touchesAtSpots = new Map<number, Touch[]>();
  private readonly areas: BoundsIndex<JudgedArea>;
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
    this.findTouchesAtSpots();
    this.areas = new BoundsIndex(
      areasOf(map, rules).filter(
        ({ ruling }) => ruling.access !== 'open' || ruling.closures.length + ruling.traits > 0,
      ),
    );
  }

  /** Whether a private gate at a node restricts a road that ends there. */
  isGated(node: number, use: WayUse): boolean {
    if (this.nodeUses.get(node)?.access !== 'ends' || isRide(use.roadClass)) return false;
    return rankOf(use) !== this.publicRanks.get(node);
  }

  /** What the zones and the grounds that a road enters allow, if any. */
  areaRuling(way: Way, use: WayUse, line: readonly Point[]): AreaRuling | undefined {
    if (this.areas.items.length === 0 || use.flags & (RoadFlag.Tunnel | RoadFlag.Ferry)) return undefined;
    const entered = this.areas
      .within(boundsOf(line))
      .filter(({ binds, polygon }) => binds(way.tags, use) && entersZone(line, polygon))
      .map(({ ruling }) => ruling);
    if (entered.length === 0) return undefined;
    return { ...allOf(...entered), traits: entered.reduce((bits, { traits }) => bits | traits, 0) };
  }

  /** What a way has at one of its nodes. */
  spotAt(node: number, { tags }: Way, use: WayUse): Spot | undefined {
    const spot = this.nodeUses.get(node)?.spot;
    const touches = this.touchesAtSpots.get(node);
    return (
      spot && touches && spotOnWay(spot, this.map.hindrances.get(node) ?? NO_TAGS, { tags, use }, touches)
    );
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
    this.forEachTouch((node, segments, { use }) => {
      if (this.degrees[node] > 2) ranksAt.get(node)?.push(...Array<number>(segments).fill(rankOf(use)));
    });
    for (const [node, ranks] of ranksAt) {
      const [best, second] = ranks.sort((a, b) => a - b);
      const use = this.nodeUses.get(node);
      if (best === second && best !== ranks.at(-1)) this.publicRanks.set(node, best);
      else if (use && !isRide(ROAD_CLASSES[ranks[ranks.length - 1]])) use.access = 'closed';
    }
  }

  private findTouchesAtSpots(): void {
    for (const [node, { spot }] of this.nodeUses) if (spot) this.touchesAtSpots.set(node, []);
    if (this.touchesAtSpots.size === 0) return;
    this.forEachTouch((node, segments, touch) =>
      this.touchesAtSpots.get(node)?.push(...Array<Touch>(segments).fill(touch)),
    );
  }

  private forEachTouch(visit: (node: number, segments: number, touch: Touch) => void): void {
    this.map.ways.forEach(({ nodes, tags }, way) => {
      const use = this.wayUses[way];
      if (!use) return;
      const touch = { tags, use };
      nodes.forEach((node, i) => visit(node, i === 0 || i === nodes.length - 1 ? 1 : 2, touch));
    });
  }
}

const rankOf = ({ roadClass }: WayUse): number => ROAD_CLASSES.indexOf(roadClass);

function areasOf({ zones = [], grounds = [] }: RoadMap, rules: Profile): JudgedArea[] {
  // A road passes over them, or has its own word on the matter.
  const isBoundByZone = (tags: Tags, { roadClass }: WayUse): boolean =>
    roadClass !== 'motorway' &&
    !rules.modes.some((mode) => tags.get(mode) === 'yes' || tags.has(`${mode}:conditional`));
  const isOfGrounds = (tags: Tags, use: WayUse): boolean =>
    rankOf(use) > ROAD_CLASSES.indexOf('living_street') && !tags.has('opening_hours');
  return [
    ...zones.map(({ tags, polygon }) => {
      const ruling = judgeZone(rules, tags);
      const traits = ruling.access === 'ends' ? ArcTrait.Zone : 0;
      return { polygon, ruling: { ...ruling, traits }, binds: isBoundByZone };
    }),
    ...grounds.map(({ tags, polygon }) => ({
      polygon,
      ruling: judgeGrounds(rules, tags),
      binds: isOfGrounds,
    })),
  ].map((area) => ({ ...area, bounds: area.polygon.bounds }));
}
