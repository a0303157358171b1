import type { Mode } from '@byway/contracts';
import type { RoadClass } from '@byway/network';
import type { Maneuver } from './maneuver';

const COMPASS = ['north', 'northeast', 'east', 'southeast', 'south', 'southwest', 'west', 'northwest'];
const ORDINAL_ENDINGS: Partial<Record<Intl.LDMLPluralRule, string>> = { one: 'st', two: 'nd', few: 'rd' };
/** Most of these have no name, and "turn left" alone would not tell them from the street beside them. */
const UNNAMED: Partial<Record<RoadClass, string>> = {
  track: 'the track',
  cycleway: 'the cycle path',
  footway: 'the footpath',
  path: 'the path',
  steps: 'the steps',
};
const ordinals = new Intl.PluralRules('en', { type: 'ordinal' });

export interface Wording extends Maneuver {
  /** The street, or empty. */
  name: string;
  roadClass?: RoadClass;
  bearingAfter: number;
  mode: Mode;
  /** Of the step before, within a leg. */
  modeBefore?: Mode;
  /** For `arrive`: what is arrived at. */
  goal?: string;
}

export function instructionFor(wording: Wording): string {
  const { type, name, mode, modeBefore } = wording;
  const isAboard = (given?: Mode): boolean => given === 'ferry' || given === 'train';
  if (type === 'arrive') return `Arrive at ${wording.goal ?? 'your destination'}`;
  if (type === 'notification' && isAboard(mode))
    return `${isAboard(modeBefore) ? 'Change to' : 'Take'} the ${mode} ${name}`.trim();

  const way =
    type === 'notification' && modeBefore && isAboard(modeBefore)
      ? `Leave the ${modeBefore}${name && ` onto ${name}`}`
      : wayOf(wording);
  if (mode === 'pushing bike' && modeBefore !== mode) return `${way}, and push the bike`;
  return modeBefore === 'pushing bike' && mode === 'cycling' ? `${way}, and ride on` : way;
}

function wayOf({ type, modifier = 'straight', exit, ...rest }: Wording): string {
  const name = rest.name || UNNAMED[rest.roadClass ?? 'unclassified'];
  const [on, onto] = name ? [` on ${name}`, ` onto ${name}`] : ['', ''];
  const side = modifier.replace(/^(slight|sharp) /, '');
  const heading = `${COMPASS[Math.round(rest.bearingAfter / 45) % 8]}${on}`;
  if (type === 'depart') return modifier === 'uturn' ? `Turn around and head ${heading}` : `Head ${heading}`;
  if (type === 'notification' || type === 'arrive') return `Continue${on}`;
  if (type === 'exit roundabout') return `Leave the roundabout${onto}`;
  if (type === 'roundabout') {
    if (exit === undefined) return 'Enter the roundabout';
    return `At the roundabout, take the ${exit}${ORDINAL_ENDINGS[ordinals.select(exit)] ?? 'th'} exit${onto}`;
  }
  if (type === 'new name') return `Continue${onto}`;
  if (modifier === 'uturn') return `Make a U-turn${type === 'continue' ? on : onto}`;

  const onSide = side === 'straight' ? '' : ` on the ${side}`;
  switch (type) {
    case 'merge':
      return `Merge${onto}`;
    case 'fork':
      return `Keep ${side} at the fork${onto}`;
    case 'on ramp':
      return `Take the ramp${onSide}${onto}`;
    case 'off ramp':
      return `Take the exit${onSide}${onto}`;
    case 'end of road':
      return `At the end of the road, turn ${modifier}${onto}`;
    case 'continue':
      return `Turn ${modifier} to stay${on}`;
    case 'turn':
      return `Turn ${modifier}${onto}`;
  }
}
