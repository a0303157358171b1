import { bearingDegrees, type MeasuredLine, metersBetween } from '@byway/network';
import type { Draft } from '../steps/draft';

/** Apps take a step as done once the traveller is about this near its end, as the crow flies. */
const NEAR_END_METERS = 20;
/** They forgive a stray of less than this from there. */
const STRAY_METERS = 8;
const SAMPLE_METERS = 5;

/**
 * A step that nears its own end and leads away again, as right round a roundabout does, would be cut short. It is
 * split where it is furthest away, and the later parts are `notification`s, of which nothing is said.
 */
export function withoutLoops(step: Draft, line: MeasuredLine): Draft[] {
  const endMeters = step.atMeters + step.meters;
  const end = line.pointAt(endMeters);
  let [nearestMeters, furthestMeters, splitMeters] = [Infinity, NEAR_END_METERS, NaN];
  for (let at = step.atMeters; at < endMeters;) {
    const meters = metersBetween(line.pointAt(at), end);
    nearestMeters = Math.min(nearestMeters, meters);
    const hasBeenNear = nearestMeters < NEAR_END_METERS;
    if (hasBeenNear && meters > Math.max(furthestMeters, nearestMeters + STRAY_METERS))
      [furthestMeters, splitMeters] = [meters, at];
    at += hasBeenNear ? SAMPLE_METERS : Math.max(SAMPLE_METERS, meters - NEAR_END_METERS);
  }
  if (Number.isNaN(splitMeters)) return [step];

  const share = (splitMeters - step.atMeters) / step.meters;
  const location = line.pointAt(splitMeters);
  const bearing = bearingDegrees(location, line.pointAt(splitMeters + 1));
  const rest: Draft = {
    ...step,
    type: 'notification',
    modifier: 'straight',
    exit: undefined,
    isBreak: false,
    modeBefore: step.mode,
    location,
    bearingBefore: bearing,
    bearingAfter: bearing,
    atMeters: splitMeters,
    meters: endMeters - splitMeters,
    seconds: (1 - share) * step.seconds,
  };
  return [{ ...step, meters: share * step.meters, seconds: share * step.seconds }, rest].flatMap((part) =>
    withoutLoops(part, line),
  );
}
