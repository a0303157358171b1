import { doubled } from '../doubled';
import { checkpoint } from './interruption';

const BUCKETS = 1024;
const NONE = -1;
/** Entries between two checkpoints: under a millisecond of any search. A power of two. */
const CHECKED_ENTRIES = 4096;

/**
 * Dial's bucket queue. Items leave in order of time only to within one bucket, so a search must let a
 * later item correct an earlier one. In return, both operations take a few nanoseconds.
 */
export class TimeQueue {
  size = 0;
  private bucketSeconds = NaN;
  private bucketsPerSecond = NaN;
  private readonly firstEntry = new Int32Array(BUCKETS).fill(NONE);
  private readonly lastEntry = new Int32Array(BUCKETS);
  /** Pairs of an item and the next entry in its bucket. */
  private entries = new Int32Array(CHECKED_ENTRIES);
  private used = 0;
  private bucket = 0;

  /** No item still queued, nor the one last popped, is earlier than this. */
  get floorSeconds(): number {
    return this.bucket * this.bucketSeconds;
  }

  /** Every search begins with this. */
  clear(startSeconds: number, bucketSeconds: number): void {
    this.bucketSeconds = bucketSeconds;
    this.bucketsPerSecond = 1 / bucketSeconds;
    if (this.size > 0) this.firstEntry.fill(NONE);
    this.size = this.used = 0;
    this.bucket = Math.floor(startSeconds * this.bucketsPerSecond);
  }

  push(item: number, seconds: number): void {
    if ((this.used & (CHECKED_ENTRIES - 1)) === 0) this.makeRoom();
    const ahead = Math.min(BUCKETS - 1, Math.max(0, seconds * this.bucketsPerSecond - this.bucket)) | 0;
    const slot = (this.bucket + ahead) & (BUCKETS - 1);
    const entry = this.used;
    this.entries[entry] = item;
    this.entries[entry + 1] = NONE;
    if (this.firstEntry[slot] === NONE) this.firstEntry[slot] = entry;
    else this.entries[this.lastEntry[slot] + 1] = entry;
    this.lastEntry[slot] = entry;
    this.used += 2;
    this.size++;
  }

  /** The queue must not be empty. */
  pop(): number {
    while (this.firstEntry[this.bucket & (BUCKETS - 1)] === NONE) this.bucket++;
    const slot = this.bucket & (BUCKETS - 1);
    const entry = this.firstEntry[slot];
    this.firstEntry[slot] = this.entries[entry + 1];
    this.size--;
    return this.entries[entry];
  }

  /** Every search passes here at its start and now and then, so this is where it is interrupted. */
  private makeRoom(): void {
    checkpoint();
    if (this.used === this.entries.length) this.entries = doubled(this.entries);
  }
}
