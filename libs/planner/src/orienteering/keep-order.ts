import type { Problem } from './problem';
import { Tour } from './tour';

/**
 * What still fits of one day's planned order of sites. Visits keep their order, and the least go first. A break moves
 * only where that saves a visit.
 */
export function keepOrder(problem: Problem, planned: readonly number[]): readonly number[] {
  const {
    choices,
    days: [day],
  } = problem;
  const isVisit = (site: number): boolean => site < choices.length;
  const tourWith = (visits: readonly number[]): Tour | undefined => {
    const tour = new Tour(
      problem,
      day,
      planned.filter((site) => !isVisit(site) || visits.includes(site)),
    );
    return tour.withBreaks() ?? tour.without((site) => !isVisit(site)).withBreaks();
  };
  const dearestFirst = planned
    .filter(isVisit)
    .sort(
      (a, b) =>
        Number(choices[b].isRequired ?? false) - Number(choices[a].isRequired ?? false) ||
        choices[b].worth - choices[a].worth,
    );
  const whole = tourWith(dearestFirst);
  if (whole) return whole.order;

  const kept: number[] = [];
  for (const visit of dearestFirst) if (tourWith([...kept, visit])) kept.push(visit);
  return tourWith(kept)?.order ?? day.fixed;
}
