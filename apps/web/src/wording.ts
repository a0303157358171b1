import { ApiError, type Problem, type SightInfo } from '@byway/client';

export function duration(seconds: number): string {
  const minutes = Math.round(seconds / 60);
  if (minutes < 60) return minutes === 0 && seconds > 0 ? '<1 min' : `${minutes} min`;
  return `${Math.floor(minutes / 60)} h${minutes % 60 === 0 ? '' : ` ${minutes % 60} min`}`;
}

export const distance = (meters: number): string =>
  meters < 995 ? `${Math.round(meters / 10) * 10} m` : `${(meters / 1000).toFixed(1)} km`;

/** The region's own clock, which the result's times are written in, whatever the browser's says. */
export const clock = (isoTime: string): string => isoTime.slice(11, 16);

export const weekday = (isoTime: string): string =>
  new Date(isoTime.slice(0, 10)).toLocaleDateString('en-GB', {
    weekday: 'short',
    day: 'numeric',
    timeZone: 'UTC',
  });

export const secondsBetween = (from: string, to: string): number =>
  (Date.parse(to) - Date.parse(from)) / 1000;

/** As the clock shows it, so that a timetable adds up. */
export const clockDuration = (fromMs: number, toMs: number): string =>
  duration(Math.max(1, 60 * (Math.floor(toMs / 60_000) - Math.floor(fromMs / 60_000))));

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

export const listed = (words: string[]): string => new Intl.ListFormat('en-GB').format(words);

export const nameOf = (sight: { name: string; types: string[] }): string =>
  sight.name || `Unnamed ${sight.types.at(0) ?? 'sight'}`;

export const kindName = ({ kind = 'other' }: SightInfo): string =>
  (({ other: 'sight', worship: 'place of worship' }) as Partial<Record<string, string>>)[kind] ??
  kind.replaceAll('_', ' ');

/** What went wrong and what to do about it, for a traveller and not for a programmer. */
export function explain(error: Error): string {
  if (error instanceof TypeError) return 'Byway cannot be reached. Check your connection, then try again.';
  if (!(error instanceof ApiError)) return error.message;

  const [, laterDay, field]: (string | undefined)[] =
    /^(?:laterDays\.(\d+)\.?)?(.*)$/s.exec(error.problem.field ?? '') ?? [];
  const words = explainProblem({ ...error.problem, field });
  return laterDay ? `Day ${Number(laterDay) + 2}: ${words}` : words;
}

const PLACES: Partial<Record<string, string>> = {
  destination: 'destination',
  stops: 'stop',
  position: 'place where you are',
};

function explainProblem({ code, field = '', detail, minimumBudgetMinutes = 0 }: Problem): string {
  const end = PLACES[field.split('.')[0]] ?? 'start';
  switch (code) {
    case 'budget_too_small':
      return `Even the fastest route takes longer than that: about ${duration(Math.ceil(minimumBudgetMinutes) * 60)}.`;
    case 'outside_region':
      return detail.includes('swapped')
        ? `The ${end} is off the map. Its latitude and longitude look swapped.`
        : `The ${end} is off the map. Move it onto the region's roads.`;
    case 'no_road_nearby':
      return `There is no road near the ${end} for this way of travelling. Move it closer to one.`;
    case 'no_route':
      return 'No road joins these places. Move one of them, or travel another way.';
    case 'schedule_conflict':
      return 'The booked times cannot all be kept. Change one, reorder the stops, or allow more time.';
    case 'invalid_request':
      if (field === 'at') return 'That time is not within a day of this trip.';
      return /^(stops\.\d+\.sightId|skipSights\.\d+)$/.test(field)
        ? 'A sight that this trip names is not on the map. Remove it from the stops, or from those skipped.'
        : detail;
    case 'overloaded':
    case 'unavailable':
      return 'Byway is busy or restarting. Try again in a moment.';
    case 'unauthorized':
      return 'That key was not accepted.';
    default:
      return detail;
  }
}
