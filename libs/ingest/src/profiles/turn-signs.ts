import type { Tags } from '@byway/formats';
import type { Profile } from '@byway/network';
import { always, type Case, type Cases, conditionalCases, readTimes, timesOf } from './conditions';
import type { UnplacedClosure } from './ruling';

export interface TurnSign {
  /** Such as `no_left_turn`. */
  value: string;
  /** When it holds. Default: always. */
  closure?: UnplacedClosure;
}

/** What a turn restriction says to a profile. */
export function signsOf(rules: Profile, tags: Tags): TurnSign[] {
  const cases = casesOf(rules, tags).filter(({ isForVisitors }) => !isForVisitors);
  return [...new Set(cases.map(({ value }) => value))]
    .filter((value) => /^(no|only)_/.test(value) && !value.endsWith('_on_red'))
    .flatMap((value): TurnSign[] => {
      const times = timesOf(cases, (other) => other === value);
      if (typeof times === 'boolean') return times ? [{ value }] : [];
      return [{ value, closure: { clauses: times, effect: 'closed' } }];
    });
}

function casesOf({ modes, isVehicle, size }: Profile, tags: Tags): Cases<string> {
  const exceptions = (tags.get('except') ?? '').split(/[;,]/).map((mode) => mode.trim());
  if (modes.some((mode) => exceptions.includes(mode))) return [];

  // An older form names the mode in the type, as in `type=restriction:hgv`.
  const typeMode = tags.get('type')?.split(':').at(1);
  const isBoundByPlain = typeMode ? modes.includes(typeMode) : isVehicle;
  return [...modes.map((mode) => `restriction:${mode}`), ...(isBoundByPlain ? ['restriction'] : [])].flatMap(
    (key) => {
      const value = tags.get(key);
      return [...conditionalCases(tags, key, size), ...(value ? [withOlderTimes(value, tags)] : [])];
    },
  );
}

/** Before conditions, times were given as `day_on`, `day_off`, `hour_on` and `hour_off`. */
function withOlderTimes(value: string, tags: Tags): Case<string> {
  const [days, hours] = ['day', 'hour'].map((unit) => {
    const offs = tags.get(`${unit}_off`)?.split(';') ?? [];
    const ons = tags.get(`${unit}_on`)?.split(';') ?? [];
    return ons.map((on, i) => `${on.trim()}-${offs.at(i)?.trim() ?? '?'}`).join();
  });
  const times = days || hours ? readTimes(`${days} ${hours}`.trim()) : undefined;
  return times ? { value, when: [times], isSure: true } : always(value);
}
