import type { Area } from '../area/area';
import { scratch } from '../work/scratch';

/** What the parts of a route that are being kept leave free for the gap between them. */
export class Occupancy {
  /** By spot: how many more visits would be no repeat. */
  private readonly spareVisits: Int16Array;
  /** By prize: how many kept links see it. */
  readonly claims: Uint16Array;
  readonly held: number[] = [];

  /** One visit to a spot is no repeat. Where the rules heed the base route, nor are as many as that makes. */
  constructor(
    private readonly area: Area,
    base: readonly number[] = [],
  ) {
    this.spareVisits = scratch(Int16Array, area.spotCount);
    if (area.rules.heedsBase) for (const link of base) this.spareVisits[area.spot[link]]++;
    for (let spot = 0; spot < area.spotCount; spot++) this.spareVisits[spot] ||= 1;
    this.claims = scratch(Uint16Array, area.prizes.count);
  }

  wouldRepeat(link: number): boolean {
    return this.spareVisits[this.area.spot[link]] <= 0;
  }

  /** How many more times a route may pass a link's spot. */
  roomFor(link: number): number {
    return this.spareVisits[this.area.spot[link]] + this.area.rules.mostRepeats;
  }

  hasRoomFor(link: number): boolean {
    return this.roomFor(link) > 0;
  }

  /** What a link would add to the links now held. */
  unclaimedValue(link: number): number {
    const { first, prize, fullValue } = this.area.prizes;
    let value = 0;
    for (let view = first[link]; view < first[link + 1]; view++) {
      if (this.claims[prize[view]] === 0) value += fullValue[prize[view]];
    }
    return value;
  }

  /** Holds these links in place of any held before. False if they visit a junction too often. */
  holdOnly(...parts: (readonly number[])[]): boolean {
    for (const link of this.held) this.count(link, -1);
    this.held.length = 0;
    let isSimple = true;
    for (const part of parts) for (const link of part) isSimple = this.hold(link) && isSimple;
    return isSimple;
  }

  hold(link: number): boolean {
    const hadRoom = this.hasRoomFor(link);
    this.held.push(link);
    this.count(link, 1);
    return hadRoom;
  }

  private count(link: number, change: number): void {
    const { first, prize } = this.area.prizes;
    this.spareVisits[this.area.spot[link]] -= change;
    for (let view = first[link]; view < first[link + 1]; view++) this.claims[prize[view]] += change;
  }
}
