import type { Maneuver } from './maneuver';

const COMPASS = ['north', 'northeast', 'east', 'southeast', 'south', 'southwest', 'west', 'northwest'];
const ORDINAL_ENDINGS: Partial<Record<Intl.LDMLPluralRule, string>> = { one: 'st', two: 'nd', few: 'rd' };
const ordinals = new Intl.PluralRules('en', { type: 'ordinal' });

export interface Wording extends Maneuver {
  /** The street, or empty. */
  name: string;
  bearingAfter: number;
  isFerry: boolean;
  /** For `arrive`: what is arrived at. */
  goal?: string;
}

export function instructionFor({ type, modifier = 'straight', exit, name, ...rest }: Wording): string {
  const [on, onto] = name ? [` on ${name}`, ` onto ${name}`] : ['', ''];
  const side = modifier.replace(/^(slight|sharp) /, '');
  const heading = `${COMPASS[Math.round(rest.bearingAfter / 45) % 8]}${on}`;
  if (type === 'depart') return modifier === 'uturn' ? `Turn around and head ${heading}` : `Head ${heading}`;
  if (type === 'arrive') return `Arrive at ${rest.goal ?? 'your destination'}`;
  if (type === 'notification')
    return rest.isFerry ? `Take the ferry ${name}`.trim() : `Leave the ferry${onto}`;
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
