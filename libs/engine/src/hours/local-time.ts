import { ProblemError } from '@byway/contracts';
import { DateTime, FixedOffsetZone, IANAZone } from 'luxon';
import type { Weekend } from './weekend';

/** Offsets change only on these boundaries, so one look-up serves a whole slot. */
const SLOT_MS = 900_000;

/** The region's wall clock during one trip. Times are in seconds since departure. */
export class LocalTime {
  readonly departMs: number;
  private readonly zone: IANAZone;
  private readonly offsetMinutesBySlot = new Map<number, number>();

  /** A `departAt` that the clocks skip is moved forward by the gap; one that they repeat is the first. */
  constructor(timeZone: string, departAt: string | undefined, nowMs: number) {
    this.zone = IANAZone.create(timeZone);
    this.departMs =
      departAt === undefined ? Math.floor(nowMs / 1000) * 1000 : this.epochMsOf(departAt, 'departAt');
  }

  /** Of a time that is written like `departAt`. */
  secondsUntil(time: string, field = 'departAt'): number {
    return (this.epochMsOf(time, field) - this.departMs) / 1000;
  }

  /** ISO 8601 with the offset in force at that moment. */
  format(seconds: number): string {
    const epochMs = this.departMs + Math.round(seconds) * 1000;
    const zone = FixedOffsetZone.instance(this.offsetMinutes(epochMs));
    return `${this.wallClock(Math.round(seconds)).toISOString().slice(0, 19)}${zone.formatOffset(epochMs, 'short')}`;
  }

  /** A date whose UTC fields read as the region's clock does. */
  wallClock(seconds: number): Date {
    const epochMs = this.departMs + seconds * 1000;
    return new Date(epochMs + this.offsetMinutes(epochMs) * 60_000);
  }

  curveHourAt(epochSeconds: number, weekend: Weekend): number {
    const clock = this.wallClock(epochSeconds - this.departMs / 1000);
    const isWeekend = weekend.includes(clock.getUTCDay() || 7);
    return clock.getUTCHours() + (isWeekend ? 24 : 0);
  }

  private epochMsOf(time: string, field: string): number {
    const given = DateTime.fromISO(time, { zone: this.zone });
    if (!given.isValid)
      throw new ProblemError('invalid_request', `${field}: ${given.invalidExplanation ?? 'not a time'}`, {
        field,
      });
    const instants = /(Z|[+-]\d\d:\d\d)$/.test(time) ? [given] : given.getPossibleOffsets();
    return Math.floor(Math.min(...instants.map((instant) => instant.toMillis())) / 1000) * 1000;
  }

  private offsetMinutes(epochMs: number): number {
    const slot = Math.floor(epochMs / SLOT_MS);
    const minutes = this.offsetMinutesBySlot.get(slot) ?? Math.round(this.zone.offset(slot * SLOT_MS));
    this.offsetMinutesBySlot.set(slot, minutes);
    return minutes;
  }
}
