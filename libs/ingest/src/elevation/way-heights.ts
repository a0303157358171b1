import type { Tags } from '@byway/formats';
import { between, isRide, metersBetween, type Point, type RoadClass } from '@byway/network';
import { NumberList } from '../osm/number-list';
import { isOffGround, roadClassOf } from '../profiles/way-rules';
import { LEVEL, type Slope } from '../profiles/wheel-rules';
import type { RoadMap, Way } from '../roads/road-map';
import { Shore } from './shore';
import { smooth } from './smoothing';
import { CONTEXT_METERS, steepestSlope } from './steepest-slope';
import type { Terrain } from './terrain';

const SAMPLE_METERS = 30;
/** Shorter springs would be so stiff that the heights took long to settle. */
const LEAST_SPRING_METERS = 4;
/** Main roads are engineered to an even grade. Steps and paths follow the ground, and must not drag roads after them. */
const EVENNESS: Partial<Record<RoadClass, number>> = {
  motorway: 4,
  trunk: 3,
  primary: 2,
  secondary: 2,
  tertiary: 1.5,
  footway: 0.5,
  path: 0.5,
  steps: 0.15,
};
const NO_POINT = -1;

/** Over about this distance, noise is evened out. */
const smoothingMeters = (cellMeters: number): number => Math.min(80, 20 + cellMeters);

/** The heights along every way of a map: sampled from terrains, then smoothed over the whole network at once. */
export class WayHeights {
  /** Ways that meet share the point there. */
  readonly points: Point[] = [];
  /** Way w has the samples `firstSample[w]` up to `firstSample[w + 1]` of the next two lists. */
  private readonly firstSample: Uint32Array;
  private readonly pointOfSample = new NumberList(Int32Array);
  private readonly alongMeters = new NumberList(Float64Array);
  /** By point. */
  private heights: Float64Array;
  /** By point: of the terrain that gave its height. Infinite if none reaches it. */
  private readonly cellMeters: Float64Array;

  private readonly shore: Shore;

  constructor(private readonly map: RoadMap) {
    this.shore = new Shore(map.coast);
    const uses = new Uint8ClampedArray(map.nodes.ids.size);
    for (const { nodes } of map.ways) for (const node of nodes) uses[node]++;
    const pointOfNode = new Int32Array(uses.length).fill(NO_POINT);
    this.firstSample = new Uint32Array(map.ways.length + 1);
    map.ways.forEach((way, index) => {
      if (!isRide(roadClassOf(way.tags))) this.addSamples(way, uses, pointOfNode);
      this.firstSample[index + 1] = this.alongMeters.length;
    });
    this.heights = new Float64Array(this.points.length).fill(NaN);
    this.cellMeters = new Float64Array(this.points.length).fill(Infinity);
  }

  /** The points that no terrain reaches. */
  get uncovered(): Point[] {
    return this.points.filter((_, point) => this.cellMeters[point] === Infinity);
  }

  /** Takes a terrain's heights where they are finer than those so far, or fill a void. Says whether it took any. */
  measure(terrain: Terrain): boolean {
    const { heights, cellMeters } = this;
    let isUsed = false;
    this.points.forEach((place, point) => {
      const isKnown = !Number.isNaN(heights[point]);
      if (isKnown && cellMeters[point] <= terrain.cellMeters) return;
      const height = terrain.heightAt(place);
      if (height === undefined || (isKnown && Number.isNaN(height))) return;
      heights[point] = height;
      cellMeters[point] = terrain.cellMeters;
      this.shore.note(point, place, height, terrain);
      isUsed = true;
    });
    return isUsed;
  }

  /** Call once, after the last terrain. Says whether any height is known. */
  settle(): boolean {
    const { heights, cellMeters, alongMeters, pointOfSample } = this;
    const trust = new Float64Array(heights.length);
    const [ends, stiffness] = [new NumberList(Int32Array), new NumberList(Float64Array)];
    this.map.ways.forEach(({ tags }, way) => {
      const [evenness, isOnGround] = [evennessOf(tags), !isOffGround(tags)];
      for (let sample = this.firstSample[way] + 1; sample < this.firstSample[way + 1]; sample++) {
        const pair = [pointOfSample.at(sample - 1), pointOfSample.at(sample)];
        const coarserMeters = Math.max(cellMeters[pair[0]], cellMeters[pair[1]]);
        if (coarserMeters === Infinity) continue;
        const meters = Math.max(LEAST_SPRING_METERS, alongMeters.at(sample) - alongMeters.at(sample - 1));
        stiffness.push((evenness * smoothingMeters(coarserMeters) ** 2) / meters);
        for (const point of pair) {
          ends.push(point);
          if (isOnGround && !Number.isNaN(heights[point])) trust[point] += meters / 2;
        }
      }
    });
    this.shore.liftOutOfSea(heights, ends.values);
    this.heights = smooth({ measured: heights, trust, ends: ends.values, stiffness: stiffness.values });
    return this.heights.some((height) => !Number.isNaN(height));
  }

  /** Evenly spaced heights along a part of a way, both its ends included. NaN where they are not known. */
  along(way: number, fromMeters: number, meters: number): number[] {
    const { alongMeters, pointOfSample, heights } = this;
    const last = this.firstSample[way + 1] - 1;
    let sample = this.firstSample[way] + 1;
    if (sample > last) return [];
    const steps = Math.max(1, Math.ceil(meters / SAMPLE_METERS));
    return Array.from({ length: steps + 1 }, (_, step) => {
      const atMeters = fromMeters + (meters * step) / steps;
      while (sample < last && alongMeters.at(sample) < atMeters) sample++;
      const [before, after] = [alongMeters.at(sample - 1), alongMeters.at(sample)];
      const [low, high] = [heights[pointOfSample.at(sample - 1)], heights[pointOfSample.at(sample)]];
      return after > before ? low + ((high - low) * (atMeters - before)) / (after - before) : low;
    });
  }

  /** The steepest within a part of a way, up or down. */
  slopeAlong(way: number, fromMeters: number, meters: number): Slope {
    const [first, last] = [this.firstSample[way], this.firstSample[way + 1] - 1];
    if (last <= first) return LEVEL;
    const startMeters = Math.max(0, fromMeters - CONTEXT_METERS);
    const spanMeters =
      Math.min(this.alongMeters.at(last), fromMeters + meters + CONTEXT_METERS) - startMeters;
    const cells = [first, last].map((sample) => this.cellMeters[this.pointOfSample.at(sample)]);
    return steepestSlope(
      {
        heights: this.along(way, startMeters, spanMeters),
        meters: spanMeters,
        cellMeters: Math.max(...cells),
      },
      [fromMeters - startMeters, fromMeters + meters - startMeters],
    );
  }

  /** At each node where ways meet and, on the ground, evenly between them. */
  private addSamples({ nodes, tags }: Way, uses: Uint8ClampedArray, pointOfNode: Int32Array): void {
    const line = nodes.map((node) => this.map.nodes.point(node));
    const along = [0];
    for (let i = 1; i < line.length; i++) along.push(along[i - 1] + metersBetween(line[i - 1], line[i]));
    const add = (point: number, meters: number): void => {
      this.pointOfSample.push(point);
      this.alongMeters.push(meters);
    };

    let start = 0;
    nodes.forEach((node, end) => {
      if (end > 0 && end < nodes.length - 1 && uses[node] === 1) return;
      const meters = along[end] - along[start];
      const steps = isOffGround(tags) ? 1 : Math.ceil(meters / SAMPLE_METERS);
      for (let step = 1, next = start + 1; step < steps; step++) {
        const atMeters = along[start] + (meters * step) / steps;
        while (along[next] < atMeters) next++;
        const share = (atMeters - along[next - 1]) / (along[next] - along[next - 1]);
        add(this.points.push(between(line[next - 1], line[next], share)) - 1, atMeters);
      }
      if (pointOfNode[node] === NO_POINT) pointOfNode[node] = this.points.push(line[end]) - 1;
      add(pointOfNode[node], along[end]);
      start = end;
    });
  }
}

function evennessOf(tags: Tags): number {
  return EVENNESS[roadClassOf(tags) ?? 'unclassified'] ?? 1;
}
