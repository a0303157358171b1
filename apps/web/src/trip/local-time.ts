const MINUTE_MS = 60_000;
export const DAY_MINUTES = 1440;

/** An instant on a region's clock, as `2026-05-06T09:00`. Sweden writes its dates as ISO 8601 does. */
export const localTimeAt = (epochMs: number, timeZone: string): string =>
  new Date(epochMs).toLocaleString('sv-SE', { timeZone }).replace(' ', 'T').slice(0, 16);

/** A link may give its time with an offset. Empty for what is no time at all. */
export function asLocalTime(time: string, timeZone: string): string {
  const epochMs = Date.parse(time);
  if (!/^\d{4}-\d\d-\d\d[T ]\d\d:\d\d/.test(time) || Number.isNaN(epochMs)) return '';
  return /^[\d:.]*$/.test(time.slice(16))
    ? time.replace(' ', 'T').slice(0, 16)
    : localTimeAt(epochMs, timeZone);
}

/** By the clock, so that 09:00 stays 09:00 across a change to summer time. */
export const minutesLater = (localTime: string, minutes: number): string =>
  new Date(Date.parse(`${localTime}Z`) + minutes * MINUTE_MS).toISOString().slice(0, 16);

export const onDateOf = (localTime: string, clock: string): string => `${localTime.slice(0, 10)}T${clock}`;

/** The first time that the clock shows this, from then on. */
export function nextAt(localTime: string, clock: string): string {
  const sameDate = onDateOf(localTime, clock);
  return sameDate >= localTime ? sameDate : minutesLater(sameDate, DAY_MINUTES);
}
