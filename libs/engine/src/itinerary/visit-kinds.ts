import { type Sight, TOP_SCORE } from '@byway/scenery';

export interface VisitKind {
  name: string;
  /** At a sight of middling worth. */
  minutes: number;
  /** It has doors, even where the data gives no hours. */
  isIndoors?: boolean;
}

const HISTORIC = { name: 'historic', minutes: 35 };

/** A sight is of the first kind of which its types, in alphabetical order, speak. */
const KINDS: [words: RegExp, kind: VisitKind][] = [
  [/religio|church|temple|mosque|synagog|shrine|cathedral|寺|庙/i, { name: 'worship', minutes: 20 }],
  [/zoo|aquarium|theme|amusement|乐园/i, { name: 'outing', minutes: 100, isIndoors: true }],
  [/entertain|theat|stadium|cinema|music/i, { name: 'entertainment', minutes: 45 }],
  [/museum|culture|galler|博物馆/i, { name: 'museum', minutes: 55, isIndoors: true }],
  [/market|shop|store|mall/i, { name: 'market', minutes: 30 }],
  [/food|restaurant|caf[eé]|coffee|\bbar\b|\bpub\b/i, { name: 'food', minutes: 45 }],
  [/architecture.*historic/i, HISTORIC],
  [/view|lookout/i, { name: 'view', minutes: 15 }],
  [/memorial|monument|statue|\bart\b|artwork|sculpt|fountain/i, { name: 'monument', minutes: 10 }],
  [/park|garden|nature|beach|waterfront|公园/i, { name: 'outdoors', minutes: 30 }],
  [/histor|castle|palace|ruin|archaeo/i, HISTORIC],
  [/architect|building|bridge|square|plaza/i, { name: 'architecture', minutes: 20 }],
];
const OTHER_MINUTES = 20;
/** The factor on a kind's minutes, for the least and the greatest of sights. */
const SHORTEST_STAY = 0.7;
const LONGEST_STAY = 2.2;

export function visitKindOf({ types }: Sight): VisitKind {
  const text = types.toSorted().join(' ');
  const known = KINDS.find(([words]) => words.test(text));
  return known?.[1] ?? { name: types.at(0) ?? '', minutes: OTHER_MINUTES };
}

/** From the data, else from its kind and its score by formula (17), to five minutes. */
export function visitMinutesOf(sight: Sight, baseScore: number): number {
  const standing = Math.min(1, Math.expm1(baseScore) / Math.expm1(TOP_SCORE));
  const minutes = visitKindOf(sight).minutes * (SHORTEST_STAY + (LONGEST_STAY - SHORTEST_STAY) * standing);
  return sight.visitMinutes ?? 5 * Math.round(minutes / 5);
}
