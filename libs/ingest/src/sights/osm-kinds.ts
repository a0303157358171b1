import type { Tags } from '@byway/formats';
import { type Kind, KINDS } from '@byway/scenery';

/** What one tag says that an element is. An element may have several. */
export interface Reading {
  kind: Kind;
  /** The points of fame that such a thing has before any other sign. */
  points: number;
  /** Beside those of its kind. */
  types: string[];
  /** Most such things are of no interest, so it counts only with some sign that this one is. */
  needs?: (tags: Tags) => boolean;
}

export const reading = (kind: Kind, points: number, ...types: string[]): Reading => ({ kind, points, types });

/** A Wikidata item alone is weak evidence: some cities have one for every house. */
const isFamous = (tags: Tags): boolean => tags.has('wikipedia') || isListed(tags);
export const isListed = (tags: Tags): boolean => (tags.get('heritage') ?? 'no') !== 'no';
const ifFamous = (given: Reading): Reading => ({ ...given, needs: isFamous });

const OLD_TOWN =
  /old (town|city|quarter)|altstadt|vieille[ -]ville|cas[ck]o (antiguo|viejo|vell)|(centr[eo]|barri?o|barri|bairro) (hist[oòó]ri|storico|antic|g[oòó]tic)|citt[aà] vecchia|star[eéóy] m[ie]|gamla stan|china ?town|古城|老城/i;
/** Every suburb has an article, so a quarter needs more. */
const isVisitedQuarter = (tags: Tags): boolean =>
  isListed(tags) ||
  ['tourism', 'historic', 'protection_title'].some((key) => tags.has(key)) ||
  OLD_TOWN.test(`${tags.get('name') ?? ''} ${tags.get('name:en') ?? ''}`);

/** Alone it says little, and beside another reading it confirms that one. */
export const ATTRACTION = reading('landmark', 1.5);

/** For each key, the first entry whose values hold the element's. `*` is any value. */
const READINGS: Record<string, [values: string, reading: Reading][]> = {
  historic: [
    ['castle palace citadel', reading('castle', 3.25)],
    ['fort', reading('castle', 2)],
    ['city_gate aqueduct', reading('building', 2, 'historic')],
    ['citywalls tower manor', reading('building', 1.5, 'historic')],
    ['building house', reading('building', 0, 'historic')],
    ['archaeological_site ruins', reading('ruins', 1.5)],
    ['church monastery temple', reading('worship', 2, 'historic')],
    ['monument', reading('monument', 1.25, 'historic')],
    ['memorial tomb', reading('monument', 0)],
    ['wayside_shrine wayside_cross', reading('relic', 0, 'religion')],
    ['district', reading('district', 2)],
    ['*', reading('relic', 0, 'historic')],
  ],
  tourism: [
    ['museum', reading('museum', 2)],
    ['gallery', reading('gallery', 0.5)],
    ['artwork', reading('artwork', 0.25)],
    ['viewpoint', reading('viewpoint', 2.75)],
    ['zoo aquarium', reading('zoo', 2.5)],
    ['theme_park', reading('theme_park', 2)],
    ['attraction', ATTRACTION],
  ],
  amenity: [
    ['place_of_worship monastery', reading('worship', 1.5)],
    ['theatre arts_centre concert_hall', reading('venue', 0.5, 'culture')],
    ['planetarium', reading('museum', 0.5, 'entertainment', 'family')],
    ['marketplace', reading('market', 1.25)],
    ['fountain', reading('artwork', 0.5)],
    ['casino', ifFamous(reading('attraction', 1, 'entertainment'))],
    ['library', ifFamous(reading('library', 0))],
    ['university', ifFamous(reading('institution', 0, 'culture', 'architecture'))],
    ['courthouse', ifFamous(reading('institution', 1, 'architecture'))],
    ['townhall parliament', ifFamous(reading('building', 1))],
  ],
  building: [
    ['cathedral', reading('worship', 4.5, 'architecture')],
    ['basilica', reading('worship', 2.5, 'architecture')],
    ['church chapel mosque temple synagogue shrine', reading('worship', 1.75, 'architecture')],
    ['castle palace', reading('castle', 2.5)],
    ['triumphal_arch', reading('building', 2.5, 'historic')],
    ['*', ifFamous(reading('building', 0))],
  ],
  leisure: [
    ['park garden', reading('park', 1)],
    ['nature_reserve', reading('nature', 1)],
    ['marina', reading('harbour', 1.25)],
    ['stadium', ifFamous(reading('venue', 0.5))],
    ['water_park', ifFamous(reading('theme_park', 0.5))],
  ],
  natural: [
    ['beach', reading('beach', 2)],
    ['bay', reading('area', 2, 'nature', 'waterfront')],
    ['peak volcano cape arch cave_entrance hot_spring geyser glacier', reading('nature', 1)],
    ['water cliff wood tree spring', ifFamous(reading('nature', 0))],
  ],
  waterway: [['waterfall', reading('nature', 2, 'waterfront')]],
  man_made: [
    ['lighthouse windmill watermill obelisk', reading('building', 1.5)],
    ['tower observatory', ifFamous(reading('building', 0.5))],
    ['bridge', ifFamous(reading('bridge', 0.5))],
  ],
  place: [
    ['square', ifFamous(reading('square', 1))],
    ['suburb quarter neighbourhood', { ...reading('district', 2.25), needs: isVisitedQuarter }],
  ],
  highway: [['pedestrian', ifFamous(reading('street', 1))]],
  harbour: [['yes', ifFamous(reading('harbour', 1.5))]],
  boundary: [['national_park', reading('nature', 2)]],
};
const READING_LISTS = Object.entries(READINGS);

export function readingsOf(tags: Tags): Reading[] {
  const readings: Reading[] = [];
  for (const [key, entries] of READING_LISTS) {
    const value = tags.get(key);
    if (value === undefined || value === 'no') continue;
    const found = entries.find(([values]) => values === '*' || ` ${values} `.includes(` ${value} `))?.[1];
    if (found && found.needs?.(tags) !== false) readings.push(found);
  }
  return readings;
}

export const mayBeSight = (tags: Tags): boolean => readingsOf(tags).length > 0;

export const isEatery = (tags: Tags): boolean =>
  /^(restaurant|cafe|fast_food|food_court|pub|biergarten)$/.test(tags.get('amenity') ?? '');

const isArea = (tags: Tags): boolean => tags.get('area') === 'yes' || tags.get('type') === 'multipolygon';

/** What an element is used for, where that is nothing that makes a sight. */
export function useOf(tags: Tags): Kind | undefined {
  const amenity = tags.get('amenity') ?? '';
  if (tags.has('highway'))
    return isArea(tags) ? 'square' : tags.get('highway') === 'elevator' ? undefined : 'street';
  if (/^(city|town|village|island|municipality)$/.test(tags.get('place') ?? '') || tags.has('admin_level'))
    return 'area';
  if (tags.has('place')) return tags.get('place') === 'square' ? 'square' : 'district';
  if (isEatery(tags) || /^(bar|ice_cream)$/.test(amenity)) return 'food';
  if (tags.has('shop')) return 'shop';
  if (/^(cinema|nightclub|events_venue)$/.test(amenity)) return 'venue';
  const isWorkplace =
    tags.has('office') ||
    /^(school|college|kindergarten|hospital|clinic|bank|police|embassy|prison|post_office|parking|car_\w+|bus_station|taxi|fuel)$/.test(
      amenity,
    ) ||
    /^(office|commercial|apartments|residential|school|university|hospital|hotel|government)$/.test(
      tags.get('building') ?? '',
    ) ||
    /^(hotel|hostel)$/.test(tags.get('tourism') ?? '');
  return isWorkplace ? 'institution' : undefined;
}

/** A kind that gives less than this is mostly looked at, and its other tags say whether it is more. */
const TELLING_DRAW = 0.5;

/** Of an element's readings, the one that a visitor comes for. */
export function kindAmong(readings: readonly Reading[], tags: Tags): Kind {
  const appeal = (kind: Kind): number => KINDS[kind].draw * KINDS[kind].minutes[1];
  const own = readings.filter((one) => one !== ATTRACTION).map(({ kind }) => kind);
  const best = own.sort((a, b) => appeal(b) - appeal(a)).at(0);
  if (best === 'street' && isArea(tags)) return 'square';
  if (best && (KINDS[best].draw >= TELLING_DRAW || best === 'artwork' || best === 'area')) return best;

  const use = useOf(tags);
  if (tags.get('boundary') === 'protected_area' && !tags.has('building')) return 'nature';
  // A listed old town is mapped as the line round it.
  if (
    use === 'area' ||
    (!tags.has('building') && (tags.get('type') === 'site' || tags.has('boundary')) && best === 'relic')
  )
    return 'area';
  if (!readings.includes(ATTRACTION))
    return (best === 'building' || best === 'relic' ? use : undefined) ?? best ?? 'other';
  const isKnown = tags.has('wikidata') || tags.has('wikipedia');
  if (use && (KINDS[use].isStroll || !isKnown)) return use;
  return tags.has('opening_hours') || tags.get('fee') === 'yes' ? 'attraction' : 'landmark';
}

const ART_MUSEUM =
  /(?<!\p{L})(arts?|artes?|arti|moma|gallery|galleria)(?!\p{L})|kunst|konst|taide|pinaco|pinako|美[术術]/iu;
const FAMILY_MUSEUM =
  /child|kinder|toy|science|cienc|scienz|technolog|natural.histor|natur(kunde|historisch)|luonnon|transport|railway|aviation|maritime|oc[eé]an|儿童|科技|自然/i;

export function typesOf(readings: readonly Reading[], tags: Tags): string[] {
  const types = readings.flatMap(({ kind, types: more }) => [...KINDS[kind].types, ...more]);
  if (types.includes('museum')) {
    const subject = ['museum', 'museum_type', 'name', 'name:en'].map((key) => tags.get(key) ?? '').join(' ');
    if (ART_MUSEUM.test(subject)) types.push('art');
    if (FAMILY_MUSEUM.test(subject)) types.push('family');
  }
  return types.length > 0 ? [...new Set(types)] : ['attraction'];
}
