import type { Tags } from '@byway/formats';
import { ATTRACTION, isListed, type Reading } from './osm-kinds';

/** The points of a world landmark. */
const MOST_POINTS = 7;
/** Such a thing often carries the article and the names of whom or what it commemorates. */
const TRIFLE_SHARE = 0.5;
const TRANSLATION = /^name:[a-z]{2,3}(-[A-Za-z]+)*$/;

/** Where `value` lies between `low` and `high` on a logarithmic scale, from 0 to 1. */
export const logShare = (value: number, low: number, high: number): number =>
  value > low ? Math.min(1, Math.log(value / low) / Math.log(high / low)) : 0;

/** What the tags of a sight say of its fame: from 0 for a plaque to 1 for a world landmark. */
export function fameOf(tags: Tags, readings: readonly Reading[], extentMeters: number): number {
  const kindPoints = Math.max(0, ...readings.map((one) => (one === ATTRACTION ? 0 : one.points)));
  const isAttraction = readings.includes(ATTRACTION);
  const isTrifle =
    !isAttraction &&
    (tags.has('memorial') || tags.get('historic') === 'memorial' || tags.get('tourism') === 'artwork');
  const points =
    (isAttraction ? Math.max(2.5, kindPoints + 1.25) : kindPoints) +
    (isTrifle ? TRIFLE_SHARE : 1) * renownOf(tags) +
    heritageOf(tags) +
    sizeOf(tags, extentMeters);
  return Math.min(1, points / MOST_POINTS);
}

function renownOf(tags: Tags): number {
  const item = Number(/^Q(\d+)/.exec(tags.get('wikidata') ?? '')?.[1] ?? Infinity);
  const translations = [...tags.keys()].filter((key) => TRANSLATION.test(key)).length;
  return (
    (tags.has('wikipedia') ? 1 : item < Infinity ? 0.5 : 0) +
    // Wikidata began with what had articles in many languages, so a low number marks old and wide fame.
    1.5 * (1 - logShare(item, 10_000, 20_000_000)) +
    // Two names are the rule wherever two languages are spoken.
    1.5 * logShare(translations, 2, 16)
  );
}

function heritageOf(tags: Tags): number {
  if (tags.get('heritage') === '1' || tags.has('ref:whc')) return 3;
  return tags.get('heritage') === '2' ? 0.6 : isListed(tags) ? 0.25 : 0;
}

function sizeOf(tags: Tags, extentMeters: number): number {
  const isBuilding = tags.has('building');
  const breadth = isBuilding ? logShare(extentMeters, 40, 200) : logShare(extentMeters, 100, 1000);
  // In a district of towers, only the very tall stand out.
  return 0.5 * breadth + 0.5 * logShare(parseFloat(tags.get('height') ?? ''), 150, 400);
}
