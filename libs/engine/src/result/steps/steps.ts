import type { Step } from '@byway/contracts';
import type { Point } from '@byway/network';
import type { Phrasebook } from '../language/phrasebook';
import { round } from '../rounding';
import type { Draft } from './draft';

export const wholeDegrees = (bearing: number): number => Math.round(bearing) % 360;

export function describeSteps(
  legs: readonly Draft[][],
  phrasebook: Phrasebook,
  locate: (point: Point) => Point,
): Step[] {
  return legs.flat().map((draft) => ({
    instruction: phrasebook.instruction(draft),
    name: draft.name,
    mode: draft.mode,
    maneuver: {
      type: draft.type,
      ...(draft.modifier && { modifier: draft.modifier }),
      ...(draft.exit !== undefined && { exit: draft.exit }),
      location: locate(draft.location),
      bearingBefore: wholeDegrees(draft.bearingBefore),
      bearingAfter: wholeDegrees(draft.bearingAfter),
    },
    seconds: round(draft.seconds, 2),
    meters: round(draft.meters, 1),
  }));
}
