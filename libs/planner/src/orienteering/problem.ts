/** When a stay may begin. */
export type Window = [earliestSeconds: number, latestSeconds: number];

/** A place and a stay there, on one day. */
export interface Site {
  /** Its row and column in the tables. Several sites may share one. */
  place: number;
  staySeconds: number;
  /** In order, and apart. */
  windows: readonly Window[];
  /** The travel that one would give not to stay just here. */
  reluctanceSeconds?: number;
}

/** What may be visited, on one day at most. */
export interface Choice {
  worth: number;
  isRequired?: boolean;
  /** Choices of one kind pall. */
  kind?: string;
  /** The tastes that it suits, by number, and what it adds where it takes one of their slots. */
  tastes?: readonly number[];
  tasteWorth?: number;
}

export interface Day {
  /** The first are those of the problem's choices, in their order. */
  sites: readonly Site[];
  /** On the tour in this order, from its start to its end. */
  fixed: readonly number[];
  /** One site of each list is on the tour. */
  breaks: readonly (readonly number[])[];
  /** From place a to place b at `a * placeCount + b`. Infinite where there is no way. */
  travelSeconds: Float64Array;
  /** Without it, a day may be of any length. */
  length?: { meters: Float64Array; mostMeters: number };
  mostVisits: number;
  /** What a second of its travel costs. One of waiting costs half. */
  secondWorth?: number;
}

/** How a person values a day, beyond the sum of its visits. The visits are taken best first. */
export interface Liking {
  /** The best counts this many times, so that each day gets a great sight. */
  leadFactor: number;
  /** Each further one counts this share as much as the one before, and so does each further one of a kind. */
  tiringShare: number;
  repeatShare: number;
  /** The first `tasteSlots` visits that suit each taste do not pall. */
  tasteSlots: number;
}

/** Team orienteering with time windows: what to visit on which day, and in what order, for the greatest worth. */
export interface Problem {
  choices: readonly Choice[];
  placeCount: number;
  days: readonly Day[];
  liking?: Liking;
}

/** The window of a stay for someone who arrives then. */
export const windowFor = (windows: readonly Window[], arriveSeconds: number): Window | undefined =>
  windows.find(([, latestSeconds]) => arriveSeconds <= latestSeconds);

/** When someone who arrives then can leave; infinite if that is too late. */
export function leaveSeconds({ windows, staySeconds }: Site, arriveSeconds: number): number {
  for (const window of windows) {
    if (arriveSeconds <= window[1]) return Math.max(arriveSeconds, window[0]) + staySeconds;
  }
  return Infinity;
}

/** The latest arrival that lets someone leave by then. */
export function latestArrivalSeconds({ windows, staySeconds }: Site, leaveBySeconds: number): number {
  const startBySeconds = leaveBySeconds - staySeconds;
  const window = windows.findLast(([earliestSeconds]) => earliestSeconds <= startBySeconds);
  return window ? Math.min(window[1], startBySeconds) : -Infinity;
}

/** Of a day's visits, before the cost of its travel. */
export function worthOf(visits: readonly Choice[], liking: Liking | undefined): number {
  if (!liking) return visits.reduce((sum, { worth }) => sum + worth, 0);
  const slotsTaken: number[] = [];
  const kinds: (string | undefined)[] = [];
  let [sum, rankShare] = [0, 1];
  for (const { worth, kind, tastes, tasteWorth = 0 } of visits.toSorted((a, b) => b.worth - a.worth)) {
    const taste = tastes?.find((one) => (slotsTaken[one] ?? 0) < liking.tasteSlots);
    let share = kinds.length === 0 ? liking.leadFactor : rankShare;
    if (taste !== undefined) {
      slotsTaken[taste] = (slotsTaken[taste] ?? 0) + 1;
      sum += tasteWorth;
    } else if (kind !== undefined) {
      for (const other of kinds) if (other === kind) share *= liking.repeatShare;
    }
    sum += share * worth;
    kinds.push(kind);
    rankShare *= liking.tiringShare;
  }
  return sum;
}
