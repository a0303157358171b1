import type { VisitedStop } from '@byway/contracts';
import type { TimeSpan } from '@byway/planner';
import { kindOf, KINDS, type Sight } from '@byway/scenery';
import type { LocalTime } from './local-time';
import { type Match, Schedule } from './schedule';
import { extendSpans } from './trip-calendar';

const BY_APPOINTMENT =
  /appointment|on request|arrangement|reservation|vereinbarung|anfrage|anmeldung|rendez-vous|sur demande|cita previa|prenotazione|richiesta|sopimuks|tilauks|预约/i;
const SHUT_RULE = /\S\s+(off|closed)(\s+"[^"]*")?\s*$/i;
/** Whoever wishes for a place may know more of its hours than its kind tells. */
const NOT_AT_NIGHT = '07:00-22:00';
const SLOT_SECONDS = 900;

interface Hours {
  schedule?: Schedule;
  /** They say only when it is shut. */
  isOnlyShut: boolean;
}

/** Finding a sight's country is slow, so it is done once. */
const known = new WeakMap<Sight, Hours>();

function hoursOf(sight: Sight): Hours {
  const { openingHours: text, location } = sight;
  if (text === undefined) return { isOnlyShut: false };
  let hours = known.get(sight);
  if (!hours) {
    const isOnlyShut = text
      .split(';')
      .filter((rule) => rule.trim())
      .every((rule) => SHUT_RULE.test(rule) && !/\d:\d\d.*,/.test(rule));
    const schedule = Schedule.of(isOnlyShut ? `24/7; ${text}` : text, location);
    known.set(sight, (hours = { schedule: schedule.isReadable ? schedule : undefined, isOnlyShut }));
  }
  return hours;
}

type Verdict = { match: Match; untilSeconds: number };

/** What the data says of a moment, and until when that holds. */
function knownAt(sight: Sight, time: LocalTime, seconds: number): Verdict {
  const { schedule, isOnlyShut } = hoursOf(sight);
  const said = schedule?.at(time, seconds) ?? { match: null, untilSeconds: Infinity };
  const match = isOnlyShut && said.match ? null : said.match;
  if (!sight.closedOn?.length) return { match, untilSeconds: said.untilSeconds };
  const clock = time.wallClock(seconds);
  const slotEndSeconds = seconds + SLOT_SECONDS - ((clock.getTime() / 1000) % SLOT_SECONDS);
  return {
    match: sight.closedOn.includes(clock.toISOString().slice(0, 10)) ? false : match,
    untilSeconds: Math.min(said.untilSeconds, slotEndSeconds),
  };
}

export const canReadOpeningHours = (text: string): boolean =>
  Schedule.of(text, { lat: 0, lon: 0 }).isReadable;

/** Whether a sight is open at a moment of the trip, or null if that is not known. */
export const isOpenAt = (sight: Sight, time: LocalTime, seconds: number): Match =>
  knownAt(sight, time, seconds).match;

export function sourceOfHours(sight: Sight, time: LocalTime, seconds: number): VisitedStop['hours'] {
  return isOpenAt(sight, time, seconds) !== null ? 'known' : KINDS[kindOf(sight)].hours ? 'presumed' : 'none';
}

/** When, during the trip, a sight counts for less because it is closed. */
export function dimmedSpans(sight: Sight, time: LocalTime, untilSeconds: number): TimeSpan[] {
  if (sight.openingHours === undefined && !sight.closedOn) return [];
  return (sight.seenFromOutside ?? !KINDS[kindOf(sight)].isHidden)
    ? []
    : closedSpans(sight, time, untilSeconds);
}

/** When a sight is known to be closed, from departure until at least `lastSeconds`. No two spans touch. */
export const closedSpans = (sight: Sight, time: LocalTime, lastSeconds: number): TimeSpan[] =>
  spansWhereFalse((seconds) => knownAt(sight, time, seconds), lastSeconds);

/** The same for a visit. Where the data is silent, its kind's hours hold. Byway does not choose what needs an appointment. */
export function unvisitableSpans(
  sight: Sight,
  time: LocalTime,
  lastSeconds: number,
  isWished: boolean,
): TimeSpan[] {
  const usual = KINDS[kindOf(sight)].hours;
  const text = isWished
    ? usual && NOT_AT_NIGHT
    : BY_APPOINTMENT.test(sight.openingHours ?? '')
      ? 'off'
      : usual;
  const presumed = text ? Schedule.of(text, sight.location) : undefined;
  return spansWhereFalse((seconds) => {
    const said = knownAt(sight, time, seconds);
    if (said.match !== null || !presumed) return said;
    const { match, untilSeconds } = presumed.at(time, seconds);
    return { match, untilSeconds: Math.min(untilSeconds, said.untilSeconds) };
  }, lastSeconds);
}

function spansWhereFalse(at: (seconds: number) => Verdict, lastSeconds: number): TimeSpan[] {
  const spans: TimeSpan[] = [];
  for (let seconds = 0; seconds <= lastSeconds;) {
    const { match, untilSeconds } = at(seconds);
    if (match === false) extendSpans(spans, seconds, untilSeconds);
    seconds = untilSeconds;
  }
  return spans;
}
