import { turnDegrees } from '@byway/network';
import type { Draft } from './draft';
import { modifierOf } from './maneuver';

/** A few paces, in which a walker or a rider makes one turn of two. */
const PACES_METERS = 8;
/** A street that is left again this soon needs no mention. */
const BRIEF_STREET_METERS = 20;
const PLAIN: Draft['type'][] = ['turn', 'end of road', 'continue', 'fork', 'new name'];

const isPlain = ({ type, modifier, mode, modeBefore }: Draft): boolean =>
  PLAIN.includes(type) && modifier !== 'uturn' && mode === modeBefore;

/** Folds the steps of a leg that are over before they could be followed into their neighbours. */
export function withoutBriefSteps(steps: readonly Draft[], isMotorVehicle: boolean): Draft[] {
  const kept: Draft[] = [];
  for (let step of steps) {
    const brief = kept.at(-1);
    if (brief && isPlain(brief) && isPlain(step) && brief.roadClass !== 'steps') {
      if (!isMotorVehicle && brief.meters < PACES_METERS) {
        kept.pop();
        step = joined(brief, step, kept[kept.length - 1].name);
      } else if (brief.type === 'new name' && brief.meters < BRIEF_STREET_METERS) {
        kept.pop();
        extend(kept[kept.length - 1], brief);
      }
    }
    const before = kept.at(-1);
    const saysNothing =
      step.type === 'new name' &&
      isPlain(step) &&
      step.roadClass !== 'steps' &&
      [before?.name, ''].includes(step.name);
    if (before && saysNothing) extend(before, step);
    else kept.push(step);
  }
  return kept;
}

function joined(first: Draft, second: Draft, street: string): Draft {
  const modifier = modifierOf(turnDegrees(first.bearingBefore, second.bearingAfter));
  const { location, atMeters, bearingBefore } = first;
  return {
    ...second,
    type: modifier === 'straight' ? 'new name' : street && second.name === street ? 'continue' : 'turn',
    modifier,
    location,
    atMeters,
    bearingBefore,
    meters: first.meters + second.meters,
    seconds: first.seconds + second.seconds,
  };
}

function extend(step: Draft, { meters, seconds }: Draft): void {
  step.meters += meters;
  step.seconds += seconds;
}
