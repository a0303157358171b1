import { LANGUAGE_TAG, MAX_NAMES, MAX_SIGHT_TEXT_LENGTH } from '@byway/contracts';
import { clean, type Tags, toLabel } from '@byway/formats';
import {
  type Entrance,
  type Kind,
  KINDS,
  type Sight,
  WHEELCHAIR_ACCESS,
  type WheelchairAccess,
} from '@byway/scenery';

/** A sight's names, links and access, from a map's tags or from a table's columns of the same names. */
export function detailsOf(tags: Tags): Pick<Sight, 'names' | 'links' | 'wheelchair'> {
  const names = [...tags]
    .filter(
      ([key, name]) =>
        key.startsWith('name:') && LANGUAGE_TAG.test(key.slice('name:'.length)) && toLabel(name),
    )
    .map(([key, name]) => [key.slice('name:'.length), toLabel(name)] as const);
  const first = (...keys: string[]): string | undefined =>
    keys
      .map((key) => clean(tags.get(key) ?? ''))
      .find((text) => text && text.length <= MAX_SIGHT_TEXT_LENGTH);
  const links = Object.entries({
    website: first('website', 'contact:website', 'url'),
    wikipedia: first('wikipedia'),
    wikidata: /(?:^|\/)(Q\d{1,12})(?:;|$)/.exec(first('wikidata') ?? '')?.[1],
    image: first('image', 'wikimedia_commons'),
  }).filter(([, link]) => link);
  const wheelchair = wheelchairOf(tags.get('wheelchair'));
  return {
    ...(names.length > 0 && { names: Object.fromEntries(names.slice(0, MAX_NAMES)) }),
    ...(links.length > 0 && { links: Object.fromEntries(links) }),
    ...(wheelchair && { wheelchair }),
  };
}

export function wheelchairOf(value = ''): WheelchairAccess | undefined {
  const word = value
    .toLowerCase()
    .replace(/^(designated|true|y|1(\.0)?)$/, 'yes')
    .replace(/^(false|n|0(\.0)?)$/, 'no')
    .replace(/^partial(ly)?$/, 'limited');
  return WHEELCHAIR_ACCESS.find((known) => known === word);
}

/** What is disused or private is kept, as never open. A disused fort may well be on show. */
export function hoursOf(tags: Tags, kind: Kind): string | undefined {
  const hours = clean(tags.get('opening_hours') ?? '') || undefined;
  const isOnShow = !KINDS[kind].isHidden && (tags.has('historic') || tags.get('tourism') === 'attraction');
  const isDisused = ['disused', 'abandoned', 'closed'].some((key) => tags.get(key) === 'yes') && !isOnShow;
  // On a street, `access` is about traffic. Elsewhere it may only mean that one needs a ticket.
  const isPrivate =
    /^(private|no)$/.test(tags.get('access') ?? '') &&
    !tags.has('highway') &&
    !hours &&
    tags.get('fee') !== 'yes';
  return isDisused || isPrivate ? 'closed' : hours;
}

/** Undefined unless a visitor may go in by a node. */
export function entranceOf(tags: Tags): Omit<Entrance, 'location'> | undefined {
  const kind =
    tags.get('entrance') ?? (/^(gate|entrance|turnstile)$/.test(tags.get('barrier') ?? '') ? 'yes' : 'no');
  if (
    !/^(yes|main|entrance|secondary)$/.test(kind) ||
    /^(private|no|delivery)$/.test(tags.get('access') ?? '')
  )
    return undefined;
  const wheelchair = wheelchairOf(tags.get('wheelchair'));
  return { ...(kind === 'main' && { main: true }), ...(wheelchair && { wheelchair }) };
}
