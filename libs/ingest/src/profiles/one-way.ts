import type { Tags } from '@byway/formats';
import type { Profile } from '@byway/network';
import { always, type Cases, conditionalCases, timesOf } from './conditions';
import type { Direction } from './passage';
import { closedAt, type Ruling } from './ruling';

/** A reversible road changes direction at times that the map may not give, and then neither can be relied on. */
const CLOSED_BY: Record<Direction, RegExp> = {
  forward: /^(-1|reverse|reversible|backward)$/,
  backward: /^(yes|true|1|reversible|forward)$/,
};

export const isRoundabout = (tags: Tags): boolean =>
  ['roundabout', 'circular'].includes(tags.get('junction') ?? '');

export function oneWayRuling(rules: Profile, tags: Tags, direction: Direction): Ruling {
  const cases = oneWayCases(rules, tags).filter(({ isForVisitors }) => !isForVisitors);
  return closedAt(timesOf(cases, (value) => CLOSED_BY[direction].test(value)));
}

function oneWayCases(rules: Profile, tags: Tags): Cases<string> {
  const casesOf = (key: string): Cases<string> => {
    const value = tags.get(key);
    return [...conditionalCases(tags, key, rules.size), ...(value ? [always(value)] : [])];
  };
  const own = rules.modes.flatMap((mode) => casesOf(`oneway:${mode}`));
  // A cable car that takes passengers up only takes no walker down.
  if (!rules.isVehicle && !tags.has('aerialway'))
    return [...own, always(tags.get('conveying')?.match(/^(for|back)ward$/)?.[0] ?? 'no')];
  const isContraflow = (key: string): boolean =>
    tags.get(key)?.startsWith('opposite') === true || ['-1', 'no'].includes(tags.get(`${key}:oneway`) ?? '');
  if (rules.contraflowKeys?.some(isContraflow) && !isRoundabout(tags)) return own;

  const implied = isRoundabout(tags) || tags.get('highway') === 'motorway' ? 'yes' : 'no';
  return [...own, ...casesOf('oneway'), always(implied)];
}
