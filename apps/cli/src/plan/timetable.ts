import type { Reason, RouteResult, VisitedStop } from '@byway/contracts';
import { DateTime } from 'luxon';
import { clock, distance } from './quantities';

const BECAUSE: Record<Reason, string> = {
  interest: 'suits your tastes',
  famous: 'well known',
  promoted: 'recommended',
  wished: 'on your list',
  on_the_way: 'on the way',
};
const MOST_PASSED = 3;
/** Under the times. */
const INDENT = ' '.repeat(13);

/** One day of visits, to take along. */
export function timetable(day: RouteResult): string[] {
  const { departAt, arriveAt, stops, breaks, distanceMeters } = day;
  const date = DateTime.fromISO(departAt, { setZone: true, locale: 'en-GB' }).toFormat('cccc d LLLL yyyy');
  const events = [
    ...stops.map((stop, i) => ({
      from:
        DateTime.fromISO(stop.arriveAt, { setZone: true }).plus({ seconds: stop.waitSeconds }).toISO() ?? '',
      until: stop.departAt,
      text: `${stop.name || `Stop ${i + 1}`}${remarksOn(stop)}`,
    })),
    ...breaks.map(({ startAt, endAt }) => ({
      from: startAt,
      until: endAt,
      text: /^1[1-4]/.test(clock(startAt)) ? 'Lunch' : 'Break',
    })),
  ].sort((a, b) => Date.parse(a.from) - Date.parse(b.from));
  const visited = new Set(stops.map(({ sightId }) => sightId));
  const passedBetween = (from: string, until: string): string[] => {
    const names = day.highlights
      .flatMap((id) => day.sights.filter((sight) => sight.id === id && !visited.has(id)))
      .filter(
        ({ passAt }) => Date.parse(passAt) >= Date.parse(from) && Date.parse(passAt) < Date.parse(until),
      )
      .map(({ name }) => name);
    return names.length > 0 ? [`${INDENT}  past ${names.slice(0, MOST_PASSED).join(', ')}`] : [];
  };
  return [
    `${date}: ${stops.length} ${stops.length === 1 ? 'stop' : 'stops'}, ${distance(distanceMeters)}`,
    `${clock(departAt).padEnd(INDENT.length)}Depart`,
    ...events.flatMap(({ from, until, text }, i) => [
      ...passedBetween(i === 0 ? departAt : events[i - 1].until, from),
      `${clock(from)}-${clock(until)}  ${text}`,
    ]),
    ...passedBetween(events.at(-1)?.until ?? departAt, arriveAt),
    `${clock(arriveAt).padEnd(INDENT.length)}Arrive`,
  ];
}

function remarksOn({ reasons = [], open, hours, walkSeconds }: VisitedStop): string {
  const remarks = [
    ...reasons.map((reason) => BECAUSE[reason]),
    ...(walkSeconds >= 60 ? [`with ${Math.round(walkSeconds / 60)} min on foot`] : []),
    ...(open === false ? ['closed'] : hours === 'presumed' ? ['check its hours'] : []),
  ];
  return remarks.length > 0 ? ` (${remarks.join(', ')})` : '';
}
