import type { Chromosome } from '../search/chromosome';
import { type Cut, cutBetween, rationed } from '../search/gap';
import type { StretchEditor } from './stretch-editor';

const DISTRICTS_TRIED = 4;

/**
 * Sends part of a route through a district that none of `known` visits. A scenic splice follows its
 * leader, so without this it can miss a rich district that lies beyond barren land.
 */
export function visitNewDistrict(
  editor: StretchEditor,
  cut: Cut,
  known: readonly Chromosome[],
  labels: number,
): Chromosome | undefined {
  const { search, shortest } = editor;
  const { area, occupancy, random } = search;
  const inTime = (links: number[] | undefined): Chromosome | undefined => {
    const route = links && search.evaluate(links);
    return route && search.fits(route) ? route : undefined;
  };
  for (let tries = 0; tries < DISTRICTS_TRIED; tries++) {
    occupancy.holdOnly(...known.map(({ links }) => links));
    const gene = editor.districts.pickUnvisited();
    if (gene === undefined) continue;
    const route = inTime(shortest.spliceThrough(cut, gene)) ?? inTime(shortest.spliceBackThrough(cut, gene));
    if (!route) continue;

    // The way out stays reserved while the way in is made scenic, so the route cannot wall itself in.
    const wayIn = cutBetween(
      area,
      route,
      cut.before.length - 1,
      route,
      route.links.lastIndexOf(gene, -cut.after.length - 1),
    );
    const half =
      editor.fill(rationed(wayIn, random.next()), { labels: labels / 2, isReversed: true }) ?? route;
    const { length } = half.links;
    const wayOut = cutBetween(area, half, length - wayIn.after.length, half, length - cut.after.length);
    return editor.fill(wayOut, { labels }) ?? half;
  }
  return undefined;
}
