/** The planner's only link to the clock. */
export interface Pacer {
  /** True once the search must return what it has. */
  mustStop(): boolean;
  /** Told, after each generation, how much of the work is done and what the best route scores. */
  onProgress?(fraction: number, bestScore: number): void;
}

/** A pacer for one part of a search, which reports its progress as part of the whole. */
export function during(pacer: Pacer, fromFraction: number, toFraction: number): Pacer {
  return {
    mustStop: () => pacer.mustStop(),
    onProgress: (fraction, bestScore) =>
      pacer.onProgress?.(fromFraction + fraction * (toFraction - fromFraction), bestScore),
  };
}

/** A pacer for further searches, once progress has been reported in full and must not go back. */
export function silenced(pacer: Pacer): Pacer {
  return { mustStop: () => pacer.mustStop() };
}
