import { typeKey } from './interests';
import { type Kind, KIND_NAMES, KINDS, OWN_TYPES } from './kinds';
import type { Sight } from './sight';

/** What Byway's own types say of a sight that has nothing more telling. The first whose types it has wins. */
const BY_TYPES: [types: string, kind: Kind][] = [
  ['museum', 'museum'],
  ['religion', 'worship'],
  ['entertainment nature', 'zoo'],
  ['historic architecture', 'landmark'],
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
  ['historic', 'landmark'],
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
