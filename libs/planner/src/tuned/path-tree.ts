import { unfilled } from '../work/scratch';

export const ROOT = 0;

/** Partial paths from one link, each stored as a *label*: its last link and the label before. */
export class PathTree {
  size = 0;
  readonly link: Int32Array;
  readonly exitSeconds: Float64Array;
  readonly gain: Float64Array;
  /** What the path has passed before its last link. */
  readonly trail: Int32Array;
  private readonly parent: Int32Array;

  constructor(readonly capacity: number) {
    this.link = unfilled(Int32Array, capacity);
    this.exitSeconds = unfilled(Float64Array, capacity);
    this.gain = unfilled(Float64Array, capacity);
    this.trail = unfilled(Int32Array, capacity);
    this.parent = unfilled(Int32Array, capacity);
  }

  /** The caller writes its time and gain: a fraction that is passed to a call may have to be allocated. */
  add(parent: number, link: number, trail: number): number {
    const label = this.size++;
    this.link[label] = link;
    this.parent[label] = parent;
    this.trail[label] = trail;
    return label;
  }

  /** The links after the root, up to and including the label's. */
  pathTo(label: number): number[] {
    const links = [];
    for (let step = label; step !== ROOT; step = this.parent[step]) links.push(this.link[step]);
    return links.reverse();
  }
}
