import { boundsOf, metersBetween } from '@byway/network';
import { typeKey } from './interests';
import { type Kind, KIND_NAMES, KINDS, NAMELESS_VIEW, OWN_TYPES } from './kinds';
import type { Sight } from './sight';

/** What Byway's own types say of a sight that has nothing more telling. The first whose types it has wins. */
const BY_TYPES: [types: string, kind: Kind][] = [
  ['museum', 'museum'],
  ['religion', 'worship'],
  ['entertainment nature', 'zoo'],
  ['historic architecture', 'attraction'],
  ['entertainment', 'venue'],
  ['art culture', 'gallery'],
  ['culture architecture', 'building'],
  ['culture', 'museum'],
  ['market', 'market'],
  ['viewpoint', 'viewpoint'],
  ['park', 'park'],
  ['memorial', 'monument'],
  ['art', 'artwork'],
  ['nature', 'nature'],
  ['waterfront', 'harbour'],
  ['historic', 'attraction'],
  ['architecture', 'building'],
  ['attraction', 'landmark'],
];
/** These are named after other things, as a statue may be after the museum that it stands at. */
const NAMESAKES: (Kind | undefined)[] = ['artwork', 'viewpoint', 'worship'];

const guesses = new WeakMap<Sight, Kind>();

/** Its own, or else what its categories say, or its name, or its types. */
export function kindOf(sight: Sight): Kind {
  const kind = sight.kind ?? guesses.get(sight) ?? guess(sight);
  if (!sight.kind) guesses.set(sight, kind);
  return kind;
}

function guess({ types, name }: Sight): Kind {
  const keys = types.map(typeKey);
  const byWords = (texts: string[]): Kind | undefined =>
    KIND_NAMES.find((kind) => texts.some((text) => KINDS[kind].words?.test(text.replaceAll('_', ' '))));
  const byTypes = BY_TYPES.find(([wanted]) => wanted.split(' ').every((type) => keys.includes(type)))?.[1];
  return (
    byWords(keys.filter((key) => !OWN_TYPES.includes(key))) ??
    (NAMESAKES.includes(byTypes) ? undefined : byWords([name])) ??
    byTypes ??
    'other'
  );
}

/** Whether a sight is of a type, by its own types or by those of its kind. */
export function suits(sight: Sight, type: string): boolean {
  const key = typeKey(type);
  return sight.types.some((own) => typeKey(own) === key) || KINDS[kindOf(sight)].types.includes(key);
}

/** Between these standings, a sight goes from the least of its kind to the greatest. */
const [MODEST, GREAT] = [0.3, 0.85];
/** Between these, one of a kind that is only looked at becomes a draw after all. */
const [WELL_KNOWN, FAMOUS] = [0.6, 0.85];
/** From corner to corner: the least and the greatest of strolls. */
const [SMALL_METERS, LARGE_METERS] = [100, 1500];

/** Within walls that are smaller than this from corner to corner, even a famous sight is soon seen. */
const [TINY_METERS, TINY_SHARE] = [45, 0.1];

const shareBetween = (value: number, low: number, high: number): number =>
  Math.min(1, Math.max(0, (value - low) / (high - low)));

/** How much a visit gives beyond a look in passing, from 0 to 1. */
export function drawOf(sight: Sight, standing: number): number {
  const kind = kindOf(sight);
  const isNameless = kind === 'viewpoint' && ['', NAMELESS_VIEW].includes(sight.name);
  const draw = isNameless ? 0 : KINDS[kind].draw;
  return kind === 'area' ? 0 : draw + (1 - draw) * shareBetween(standing, WELL_KNOWN, FAMOUS);
}

/** From the data, else from its kind, its standing and its size, to five minutes. */
export function usualMinutesOf(sight: Sight, standing: number): number {
  const { minutes, isStroll, isHidden } = KINDS[kindOf(sight)];
  let share = shareBetween(standing, MODEST, GREAT);
  if (sight.outlines?.length) {
    const { west, south, east, north } = boundsOf(sight.outlines.flat());
    const meters = metersBetween({ lat: south, lon: west }, { lat: north, lon: east });
    const size = shareBetween(Math.log(meters), Math.log(SMALL_METERS), Math.log(LARGE_METERS));
    if (isStroll) share = (size * (1 + share) + share) / 3;
    else if (meters < TINY_METERS && !isHidden) share = Math.min(share, TINY_SHARE);
  }
  return sight.visitMinutes ?? 5 * Math.round((minutes[0] + (minutes[1] - minutes[0]) * share) / 5);
}
