import type { SightInfo } from '@byway/client';

export interface SightLink {
  label: string;
  text: string;
  /** Only ever http or https. */
  href?: string;
}

function webAddress(text: string): string | undefined {
  const url = /^https?:\/\/\S+$/i.test(text) && URL.canParse(text) ? new URL(text) : undefined;
  // A user's name before the host is a way to pass for another site.
  return url && !url.username && !url.password ? url.href : undefined;
}

/** OpenStreetMap names an article as `fr:Tour Eiffel`. */
function articleAddress(text: string): string | undefined {
  const match = /^([a-z]{2,3}(?:-[a-z]+)*):(?!\/)(.+)$/.exec(text);
  return match
    ? `https://${match[1]}.wikipedia.org/wiki/${encodeURIComponent(match[2].replaceAll(' ', '_'))}`
    : undefined;
}

const itemAddress = (text: string): string | undefined =>
  /^Q\d+$/.test(text) ? `https://www.wikidata.org/wiki/${text}` : undefined;

export function linksOf({ links = {} }: SightInfo): SightLink[] {
  const link = (label: string, text?: string, addressOf?: typeof webAddress): SightLink[] =>
    text ? [{ label, text, href: webAddress(text) ?? addressOf?.(text) }] : [];
  return [
    ...link('Website', links.website),
    ...link('Wikipedia', links.wikipedia, articleAddress),
    ...link('Wikidata', links.wikidata, itemAddress),
    ...link('Picture', links.image),
  ];
}
