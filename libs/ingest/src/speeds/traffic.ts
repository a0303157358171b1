import type { RoadClass } from '@byway/network';
import type { Direction, Passage } from '../profiles/passage';
import { defaultCurve } from './default-curves';

/** Measured km/h for each hour of a curve, or undefined for an hour without a measurement. */
export type HourlySpeeds = (number | undefined)[];

export interface MeasuredSpeeds {
  byClass: Map<string, HourlySpeeds>;
  byWay: Map<string, Record<Direction, HourlySpeeds>>;
}

export interface SpeedProfile {
  /** In the best hour. */
  kmh: number;
  /** Of `kmh`, by hour. Equal curves are the same array. */
  shares: readonly number[];
}

/** A car's speed by the hour: measured on the way, else measured for its class, else the default curve. */
export class Traffic {
  private readonly byPassage = new Map<Passage, SpeedProfile>();
  private readonly curves = new Map<string, readonly number[]>();

  constructor(private readonly measured?: MeasuredSpeeds) {}

  on(wayId: string, roadClass: RoadClass, direction: Direction, passage: Passage): SpeedProfile {
    const onWay = this.measured?.byWay.get(wayId)?.[direction];
    if (onWay) return this.combine(roadClass, passage, onWay);
    const profile = this.byPassage.get(passage) ?? this.combine(roadClass, passage, []);
    this.byPassage.set(passage, profile);
    return profile;
  }

  private combine(roadClass: RoadClass, passage: Passage, onWay: HourlySpeeds): SpeedProfile {
    const inClass = this.measured?.byClass.get(roadClass) ?? [];
    const speeds = defaultCurve(roadClass).map(
      // A class's average must not break the limit on one of its roads.
      (share, hour) => onWay[hour] ?? Math.min(inClass[hour] ?? share * passage.kmh, passage.limitKmh),
    );
    const kmh = Math.max(...speeds);
    const exact = speeds.map((speed) => Math.fround(speed / kmh));
    const shares = this.curves.get(exact.join()) ?? exact;
    this.curves.set(exact.join(), shares);
    return { kmh, shares };
  }
}
