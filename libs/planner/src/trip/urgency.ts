export type Objective = 'fastest' | 'balanced' | 'scenic';

const FASTEST_FROM_URGENCY = 0.7;
const SCENIC_UP_TO_URGENCY = 0.3;

/** Formula (1). Stays are not travel, so they come off the budget first. */
export function urgencyOf(fastestSeconds: number, budgetSeconds: number, staySeconds: number): number {
  return fastestSeconds === 0 ? 0 : Math.min(1, fastestSeconds / (budgetSeconds - staySeconds));
}

/** Formula (1), solved for the budget. */
export function budgetSecondsOf(fastestSeconds: number, urgency: number, staySeconds: number): number {
  return fastestSeconds / urgency + staySeconds;
}

/** Formula (3). */
export function objectiveOf(urgency: number): Objective {
  if (urgency >= FASTEST_FROM_URGENCY) return 'fastest';
  return urgency <= SCENIC_UP_TO_URGENCY ? 'scenic' : 'balanced';
}

/** What an objective maximises. Never negative, as roulette selection needs. */
export function objectiveValue(objective: Objective, score: number, travelSeconds: number): number {
  if (objective === 'scenic') return score;
  const seconds = Math.max(travelSeconds, Number.EPSILON);
  return objective === 'balanced' ? score / seconds : 1 / seconds;
}
