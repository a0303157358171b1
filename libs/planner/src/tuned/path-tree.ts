import { doubled, scratch } from '../work/scratch';

const FIRST_CAPACITY = 1 << 14;
export const ROOT = 0;

/** Partial paths from one link, each stored as a *label*: its last link and the label before. */
export class PathTree {
  size = 0;
  link: Int32Array = scratch(Int32Array, FIRST_CAPACITY);
  exitSeconds: Float64Array = scratch(Float64Array, FIRST_CAPACITY);
  gain: Float64Array = scratch(Float64Array, FIRST_CAPACITY);
  /** What the path has passed before its last link. */
  trail: Int32Array = scratch(Int32Array, FIRST_CAPACITY);
  private parent: Int32Array = scratch(Int32Array, FIRST_CAPACITY);

  add(parent: number, link: number, exitSeconds: number, gain: number, trail: number): number {
    if (this.size === this.link.length) this.grow();
    const label = this.size++;
    this.link[label] = link;
    this.parent[label] = parent;
    this.exitSeconds[label] = exitSeconds;
    this.gain[label] = gain;
    this.trail[label] = trail;
    return label;
  }

  /** The links after the root, up to and including the label's. */
  pathTo(label: number): number[] {
    const links = [];
    for (let step = label; step !== ROOT; step = this.parent[step]) links.push(this.link[step]);
    return links.reverse();
  }

  private grow(): void {
    this.link = doubled(this.link);
    this.parent = doubled(this.parent);
    this.trail = doubled(this.trail);
    this.exitSeconds = doubled(this.exitSeconds);
    this.gain = doubled(this.gain);
  }
}
