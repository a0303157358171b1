import { ProblemError } from '@byway/contracts';
import { DateTime, FixedOffsetZone, IANAZone } from 'luxon';
import type { Weekend } from './weekend';

/** Offsets change only on these boundaries, so one look-up serves a whole slot. */
const SLOT_MS = 900_000;
const SLOTS_KEPT = 10_000;

/** To ask `Intl` for the offsets of one trip takes a tenth as long as to find its fastest route. */
class RememberingZone extends IANAZone {
  private readonly minutesBySlot = new Map<number, number>();

  override offset(epochMs: number): number {
    const slot = Math.floor(epochMs / SLOT_MS);
    let minutes = this.minutesBySlot.get(slot);
    if (minutes === undefined) {
      if (this.minutesBySlot.size >= SLOTS_KEPT) this.minutesBySlot.clear();
      this.minutesBySlot.set(slot, (minutes = Math.round(super.offset(slot * SLOT_MS))));
    }
    return minutes;
  }
}

const zones = new Map<string, IANAZone>();

/** The region's wall clock during one trip. Times are in seconds since departure. */
export class LocalTime {
  readonly departMs: number;
  private readonly zone: IANAZone;

  /** A `departAt` that the clocks skip is moved forward by the gap; one that they repeat is the first. */
  constructor(timeZone: string, departAt: string | undefined, nowMs: number) {
    this.zone = zones.get(timeZone) ?? new RememberingZone(timeZone);
    zones.set(timeZone, this.zone);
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
    const zone = FixedOffsetZone.instance(this.zone.offset(epochMs));
    return `${this.wallClock(Math.round(seconds)).toISOString().slice(0, 19)}${zone.formatOffset(epochMs, 'short')}`;
  }

  /** A date whose UTC fields read as the region's clock does. */
  wallClock(seconds: number): Date {
    const epochMs = this.departMs + seconds * 1000;
    return new Date(epochMs + this.zone.offset(epochMs) * 60_000);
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
}
