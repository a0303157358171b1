import { LRUCache } from 'lru-cache';

/** For a language that has no phrases: another that most who speak it read, or its other code. */
const NEAREST: Partial<Record<string, string>> = {
  af: 'nl',
  be: 'ru',
  br: 'fr',
  eu: 'es-ES',
  fo: 'da',
  fy: 'nl',
  gl: 'es-ES',
  gsw: 'de',
  lb: 'de',
  ms: 'id',
  nb: 'no',
  nn: 'no',
  oc: 'fr',
  rm: 'de',
  yue: 'zh-Hans',
};

type Names = Readonly<Record<string, string>>;

const locales = new LRUCache<string, { locale?: Intl.Locale }>({ max: 1000 });

/** With its likely script and region. A map's keys need not be valid tags. */
function localeOf(tag: string): Intl.Locale | undefined {
  let known = locales.get(tag);
  if (!known) {
    try {
      known = { locale: new Intl.Locale(tag).maximize() };
    } catch {
      known = {};
    }
    locales.set(tag, known);
  }
  return known.locale;
}

/** Of the tags of the same language, the one that also agrees in script, and then in region. */
function closest(
  wanted: string,
  tags: readonly string[],
  { needsScript }: { needsScript: boolean },
): string | undefined {
  const { language, script, region } = localeOf(wanted) ?? {};
  const merit = (tag: string): number => {
    const other = localeOf(tag);
    if (!other || other.language !== language || (needsScript && other.script !== script)) return 0;
    if (tag.toLowerCase() === wanted.toLowerCase()) return Number.MAX_SAFE_INTEGER;
    const isPlain = tag === language;
    const hasRegion = other.region === region;
    return 1 + 8 * Number(other.script === script) + 4 * Number(hasRegion && !isPlain) + 2 * Number(isPlain);
  };
  return tags.filter(merit).sort((a, b) => merit(b) - merit(a))[0];
}

export function nearestLanguage(wanted: string, available: readonly string[]): string {
  const { language = '', region } = localeOf(wanted) ?? {};
  // Outside Brazil, Portuguese is written as in Portugal.
  if (language === 'pt' && region !== 'BR') return 'pt-PT';
  return closest(wanted, available, { needsScript: false }) ?? NEAREST[language] ?? 'en';
}

/** A name in a language, or else the local one. A name in another script is no help to its reader. */
export function nameIn(
  language: string | undefined,
  { name, names }: { name: string; names?: Names },
): string {
  if (!language || !names) return name;
  const tags = Object.keys(names);
  const bare = localeOf(language)?.language ?? '';
  // Maps give Chinese of either script, and both forms of Norwegian, under the bare code.
  const general = { zh: 'zh', nb: 'no', nn: 'no', no: 'nb' }[bare];
  const tag = closest(language, tags, { needsScript: true }) ?? tags.find((other) => other === general);
  return tag === undefined ? name : names[tag];
}
