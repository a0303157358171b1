import type { Stop } from '../../itinerary/itinerary';
import type { Draft } from '../steps/draft';

/**
 * The steps from each stop to the next, as apps expect them: a leg always has a `depart` and an `arrive`, and only
 * travel takes time. A break is no stop, so the way leads on through it.
 */
export function legsBetweenStops(drafts: readonly Draft[][], waypoints: readonly Stop[]): Draft[][] {
  const legs: Draft[][] = [];
  let steps: Draft[] = [];
  drafts.forEach((leg, i) => {
    const arrival = { ...leg[leg.length - 1], seconds: 0 };
    for (const step of leg.slice(0, -1)) {
      const resumes = step.type === 'depart' && steps.length > 0;
      steps.push(
        resumes ? { ...step, type: 'continue', modifier: step.modifier ?? 'straight', isBreak: true } : step,
      );
    }
    if (waypoints[i + 1].isBreak && i < drafts.length - 1) return;
    if (steps.length === 0)
      steps.push({ ...arrival, type: 'depart', bearingBefore: 0, bearingAfter: arrival.bearingBefore });
    legs.push([...steps, arrival]);
    steps = [];
  });
  return legs;
}
