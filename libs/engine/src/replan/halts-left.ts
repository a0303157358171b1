import type { KeepTo, RouteRequest } from '@byway/contracts';
import { isDeepStrictEqual } from 'node:util';
import { PROFILES } from '@byway/network';
import type { LocalTime } from '../hours/local-time';
import { lunchOn } from '../itinerary/breaks';
import type { Halt } from './planned-line';

/** A traveller this near a halt, along the route, is at it. */
const AT_HALT_METERS = 30;
/** A stay that is under way may go on from within this time. */
const RESUME_SECONDS = 300;

/** Where a trip stands. */
export interface Progress {
  /** Its departure is now. */
  time: LocalTime;
  /** Along the route. */
  meters: number;
  /** The ids of the sights that are done or skipped. */
  over: ReadonlySet<string>;
  /** Whether the traveller says what they have visited. */
  ticksOff: boolean;
}

type Break = NonNullable<RouteRequest['breaks']>[number];
type Wish = NonNullable<NonNullable<RouteRequest['visits']>['wishlist']>[number];

/** The halts of one day that are still to come, in the terms of a request. */
export class HaltsLeft {
  readonly stops: RouteRequest['stops'] = [];
  readonly wishlist: Wish[] = [];
  readonly breaks: Break[] = [];
  readonly order: KeepTo['halts'] = [];
  /** How far along the route the traveller is, or the first halt that is left if that comes sooner. */
  fromMeters: number;

  constructor(
    private readonly request: RouteRequest,
    halts: readonly Halt[],
    private readonly progress: Progress,
  ) {
    this.fromMeters = progress.meters;
    const given = [...request.stops];
    halts.forEach((halt, i) => {
      const asked = halt.stop && !halt.stop.chosen ? given.shift() : undefined;
      if (progress.over.has(halt.stop?.sightId ?? '') || !this.isAhead(halt, asked)) return;
      if (asked) this.addStop(halt, asked);
      else if (halt.stop)
        this.addVisit(halt, halt.stop, i > 0 && isDeepStrictEqual(halts[i - 1].location, halt.location));
      else this.addBreak(halt);
    });
  }

  private isAt({ meters }: Halt): boolean {
    return Math.abs(meters - this.progress.meters) <= AT_HALT_METERS;
  }

  private isAhead(halt: Halt, asked?: RouteRequest['stops'][number]): boolean {
    const { time, meters, ticksOff } = this.progress;
    const lateMs = time.departMs - halt.departMs;
    // Someone who is at a sight after its time has been in, unless they say which they have done.
    if (this.isAt(halt)) return lateMs < 0 || (lateMs > 0 && ticksOff && Boolean(halt.stop?.sightId));
    const isBooked = (asked?.earliest ?? asked?.latest) !== undefined;
    return halt.meters > meters || (isBooked && this.beginMsOf(halt) > time.departMs);
  }

  private beginMsOf({ arriveMs, stop }: Halt): number {
    return arriveMs + 1000 * (stop?.waitSeconds ?? 0);
  }

  private isUnderWay(halt: Halt): boolean {
    const { departMs } = this.progress.time;
    return this.isAt(halt) && departMs > this.beginMsOf(halt) && departMs < halt.departMs;
  }

  private minutesOf(halt: Halt, lessSeconds = 0): number {
    const fromMs = this.isUnderWay(halt) ? this.progress.time.departMs : this.beginMsOf(halt);
    return Math.max(0, halt.departMs - fromMs - 1000 * lessSeconds) / 60_000;
  }

  private add(halt: Halt, entry: Omit<KeepTo['halts'][number], 'location'>): void {
    this.order.push({ ...entry, location: halt.location });
    this.fromMeters = Math.min(this.fromMeters, halt.meters);
  }

  private addStop(halt: Halt, { earliest, latest, ...asked }: RouteRequest['stops'][number]): void {
    const booking = this.isUnderWay(halt) ? {} : { earliest, latest };
    this.stops.push({ ...asked, ...booking, stayMinutes: this.minutesOf(halt) });
    this.add(halt, { kind: 'stop', latest: booking.latest });
  }

  /** The walk to it and the parking are added again when it is planned. */
  private addVisit(
    halt: Halt,
    { sightId, reasons = [], walkSeconds }: NonNullable<Halt['stop']>,
    isParked: boolean,
  ): void {
    if (sightId === null) return;
    const wish = this.request.visits?.wishlist?.find((other) => other.sightId === sightId);
    // An earlier release gave no reasons.
    const known = reasons.length === 0 && wish ? ['wished' as const] : reasons;
    const parkingSeconds =
      isParked || known.includes('wished') ? 0 : PROFILES[this.request.profile].parkingSeconds;
    this.wishlist.push({ ...wish, sightId, stayMinutes: this.minutesOf(halt, walkSeconds + parkingSeconds) });
    this.add(halt, { kind: 'visit', sightId, reasons: known });
  }

  /** One whose time has gone by is given up. */
  private addBreak(halt: Halt): void {
    const { time } = this.progress;
    const secondsTo = (text: string): number => time.secondsUntil(text);
    const startSeconds = (halt.arriveMs - time.departMs) / 1000;
    const fitting = (this.request.breaks ?? [lunchOn(time.format(startSeconds))]).filter(
      ({ earliest, latest }) =>
        secondsTo(earliest) <= startSeconds + 1 && secondsTo(latest) >= startSeconds - 1,
    );
    const wholeMs = halt.departMs - halt.arriveMs;
    const asked = fitting.find(({ minutes }) => Math.abs(60_000 * minutes - wholeMs) <= 1000);
    const bounds = this.isUnderWay(halt)
      ? { earliest: time.format(0), latest: time.format(RESUME_SECONDS) }
      : asked;
    if (!bounds || secondsTo(bounds.latest) < 0) return;
    this.breaks.push({ ...bounds, minutes: Math.max(1, this.minutesOf(halt)) });
    this.add(halt, { kind: 'break' });
  }
}
