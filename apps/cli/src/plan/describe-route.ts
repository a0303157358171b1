import type { LandscapeStretch, RouteResult } from '@byway/contracts';
import { describeTravel } from './describe-travel';
import { clock, distance, minutes } from './quantities';
import { timetable } from './timetable';

/** A shorter stretch is not worth a line of the itinerary. */
const NOTABLE_STRETCH_METERS = 200;
const WORDING: Record<LandscapeStretch['type'], string> = {
  sea: 'by the sea',
  river: 'by a river',
  lake: 'by a lake',
  park: 'through a park',
  wood: 'through woods',
  reserve: 'through a reserve',
  'scenic-road': 'on a scenic road',
  trail: 'on a signed trail',
  'cycle-route': 'on a signed cycle route',
};

/** Names come from outside, and a terminal would obey their control characters. */
const printable = (line: string): string => line.replace(/\p{Cc}/gu, ' ');

/** A result for a person to read. */
export function describeRoute(result: RouteResult): string {
  const days = [result, ...(result.laterDays ?? [])];
  const isOfDays = days.length > 1 || result.breaks.length > 0 || result.stops.some(({ chosen }) => chosen);
  const lines = [
    ...(isOfDays
      ? days.flatMap((day, i) => [
          ...(i > 0 ? [''] : []),
          ...timetable(day),
          ...options(day),
          ...describeTravel(day),
          ...directions(day),
        ])
      : trip(result)),
    ...(result.search.cutShort
      ? ['The time limit ended the search; this is the best route until then.']
      : []),
    ...(result.leftOut ?? []).map(
      ({ sightId, reason }) => `Left out   ${sightId}: ${reason.replace('_', ' ')}`,
    ),
    ...(result.attribution === undefined ? [] : ['', result.attribution]),
  ];
  return `${lines.map(printable).join('\n')}\n`;
}

const options = ({ alternatives }: RouteResult): string[] =>
  alternatives.map((other, i) => `Option ${i + 2}   ${figures(other)}`);

function trip(result: RouteResult): string[] {
  const { objective, urgency, budgetSeconds, interests } = result;
  return [
    ...highlights(result),
    `Objective  ${objective}, at urgency ${urgency.toFixed(2)} with a budget of ${minutes(budgetSeconds)}`,
    `Interests  ${interests.join(', ') || 'none'}`,
    `Route      ${figures(result)}`,
    `Fastest    ${figures(result.fastest)}`,
    ...options(result),
    ...describeTravel(result),
    '',
    ...itinerary(result),
    ...directions(result),
  ];
}

function directions({ steps = [] }: RouteResult): string[] {
  const lines = steps.map(
    (step) => `${(step.meters > 0 ? distance(step.meters) : '').padStart(8)}  ${step.instruction}`,
  );
  return lines.length > 0 ? ['', ...lines] : [];
}

function highlights({ highlights: ids, sights, landscape }: RouteResult): string[] {
  const names = ids.map((id) => sights.find((sight) => sight.id === id)?.name || id);
  const metersByType = new Map<LandscapeStretch['type'], number>();
  for (const { type, meters } of landscape) metersByType.set(type, (metersByType.get(type) ?? 0) + meters);
  const lengths = [...metersByType]
    .sort(([, a], [, b]) => b - a)
    .map(([type, meters]) => `${distance(meters)} ${WORDING[type]}`);
  const lines = [
    ...names.map((name, i) => `${i === 0 ? 'Highlights' : ''.padEnd(10)} ${name}`),
    ...(lengths.length > 0 ? [`Landscape  ${lengths.join(', ')}`] : []),
  ];
  return lines.length > 0 ? [...lines, ''] : [];
}

function figures({ durationSeconds, distanceMeters, scenicScore }: RouteResult['fastest']): string {
  return `${minutes(durationSeconds)}, ${distance(distanceMeters)}, score ${scenicScore.toFixed(1)}`;
}

function itinerary({ departAt, arriveAt, sights, stops, landscape }: RouteResult): string[] {
  const closed = (open: boolean | null): string => (open === false ? ', closed' : '');
  const events = [
    ...sights.map(({ passAt, name, id, types, matchesInterests, open }) => ({
      at: passAt,
      text: `${matchesInterests ? '*' : ' '} ${name || id} (${types.join(', ') || 'sight'}${closed(open)})`,
    })),
    ...landscape
      .filter(({ meters }) => meters >= NOTABLE_STRETCH_METERS)
      .map(({ passAt, type, name, meters }) => ({
        at: passAt,
        text: `  ${distance(meters)} ${WORDING[type]}${name && ` (${name})`}`,
      })),
    ...stops.map((stop, i) => ({
      at: stop.arriveAt,
      text: `  Stop at ${stop.name ?? `stop ${i + 1}`} until ${clock(stop.departAt)}${closed(stop.open)}${stop.waitSeconds >= 30 ? ` (with a wait of ${Math.round(stop.waitSeconds / 60)} min)` : ''}`,
    })),
  ].sort((a, b) => Date.parse(a.at) - Date.parse(b.at));
  return [
    ...[{ at: departAt, text: '  Depart' }, ...events, { at: arriveAt, text: '  Arrive' }].map(
      ({ at, text }) => `${clock(at)} ${text}`,
    ),
    ...(sights.some((sight) => sight.matchesInterests) ? ['      * matches the interests'] : []),
  ];
}
