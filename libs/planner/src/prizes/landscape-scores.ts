import { type Landscape, LANDSCAPE_TYPES, type RoadLandscapes } from '@byway/scenery';

interface ValuedLandscape {
  landscape: Landscape;
  scorePerMeter: number;
}

/** What each patch of landscape is worth to one traveller. It earns for the best of what is around it. */
export class LandscapeScores {
  /** 0 where there is no landscape, or the traveller wants none. */
  readonly patchCount: number;
  private readonly bestOfSetting: (ValuedLandscape | undefined)[] = [];

  /** `scoresPerMeter` follows `LANDSCAPE_TYPES`. */
  constructor(
    private readonly runs: RoadLandscapes,
    private readonly scoresPerMeter: Float64Array,
  ) {
    this.patchCount = scoresPerMeter.some((score) => score > 0) ? runs.patchMeters.length : 0;
  }

  landscapeOf(patch: number): Landscape {
    return this.bestOf(patch).landscape;
  }

  metersOf(patch: number): number {
    return this.runs.patchMeters[patch];
  }

  scoreOf(patch: number): number {
    return this.metersOf(patch) * this.bestOf(patch).scorePerMeter;
  }

  isOn(road: number): boolean {
    return this.patchCount > 0 && this.runs.first[road + 1] > this.runs.first[road];
  }

  /** Calls `see` with each patch on part of a road, and the fractions of the road between which it is crossed. */
  forEachOn(
    road: number,
    from: number,
    to: number,
    see: (patch: number, from: number, to: number) => void,
  ): void {
    if (this.patchCount === 0) return;
    const { first, fromFraction, toFraction, patch } = this.runs;
    for (let run = first[road]; run < first[road + 1]; run++) {
      const start = Math.max(from, fromFraction[run]);
      const end = Math.min(to, toFraction[run]);
      if (end > start) see(patch[run], start, end);
    }
  }

  private bestOf(patch: number): ValuedLandscape {
    const setting = this.runs.patchSetting[patch];
    return (this.bestOfSetting[setting] ??= this.runs.settings[setting]
      .map((landscape) => ({
        landscape,
        scorePerMeter: this.scoresPerMeter[LANDSCAPE_TYPES.indexOf(landscape.type)],
      }))
      .reduce((best, other) => (other.scorePerMeter > best.scorePerMeter ? other : best)));
  }
}
