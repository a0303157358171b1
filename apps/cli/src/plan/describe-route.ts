import type { RouteResult } from '@byway/contracts';

const clock = (time: string): string => time.slice(11, 16);
const minutes = (seconds: number): string => `${(seconds / 60).toFixed(1)} min`;
const distance = (meters: number): string =>
  meters < 1000 ? `${Math.round(meters)} m` : `${(meters / 1000).toFixed(1)} km`;

/** Names come from outside, and a terminal would obey their control characters. */
const printable = (line: string): string => line.replace(/\p{Cc}/gu, ' ');

/** A result for a person to read. */
export function describeRoute(result: RouteResult): string {
  const { objective, urgency, budgetSeconds, interests, steps = [] } = result;
  const lines = [
    `Objective  ${objective}, at urgency ${urgency.toFixed(2)} with a budget of ${minutes(budgetSeconds)}`,
    `Interests  ${interests.join(', ') || 'none'}`,
    `Route      ${figures(result)}`,
    `Fastest    ${figures(result.fastest)}`,
    ...result.alternatives.map((other, i) => `Option ${i + 2}   ${figures(other)}`),
    ...(result.search.cutShort
      ? ['The time limit ended the search; this is the best route until then.']
      : []),
    '',
    ...itinerary(result),
    ...(steps.length > 0 ? [''] : []),
    ...steps.map(
      (step) => `${(step.meters > 0 ? distance(step.meters) : '').padStart(8)}  ${step.instruction}`,
    ),
    ...(result.attribution === undefined ? [] : ['', result.attribution]),
  ];
  return `${lines.map(printable).join('\n')}\n`;
}

function figures({ durationSeconds, distanceMeters, scenicScore }: RouteResult['fastest']): string {
  return `${minutes(durationSeconds)}, ${distance(distanceMeters)}, score ${scenicScore.toFixed(1)}`;
}

function itinerary({ departAt, arriveAt, sights, stops }: RouteResult): string[] {
  const closed = (open: boolean | null): string => (open === false ? ', closed' : '');
  const events = [
    ...sights.map(({ passAt, name, id, types, matchesInterests, open }) => ({
      at: passAt,
      text: `${matchesInterests ? '*' : ' '} ${name || id} (${types.join(', ') || 'sight'}${closed(open)})`,
    })),
    ...stops.map((stop, i) => ({
      at: stop.arriveAt,
      text: `  Stop at ${stop.name ?? `stop ${i + 1}`} until ${clock(stop.departAt)}${closed(stop.open)}`,
    })),
  ].sort((a, b) => Date.parse(a.at) - Date.parse(b.at));
  return [
    ...[{ at: departAt, text: '  Depart' }, ...events, { at: arriveAt, text: '  Arrive' }].map(
      ({ at, text }) => `${clock(at)} ${text}`,
    ),
    ...(sights.some((sight) => sight.matchesInterests) ? ['      * matches the interests'] : []),
  ];
}
