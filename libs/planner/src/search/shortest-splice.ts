import { ArcSearch } from '@byway/network';
import type { Area } from '../area/area';
import type { Cut, Gap } from './gap';
import type { Occupancy } from './occupancy';

/** Gene splicing as the paper has it: closes a gap with the shortest legal path. */
export class ShortestSplicer {
  readonly search: ArcSearch;

  constructor(
    private readonly area: Area,
    private readonly occupancy: Occupancy,
  ) {
    this.search = new ArcSearch(area.linkCount, area.typicalLinkSeconds);
  }

  /** The links to put in the gap, using only what the occupancy leaves free. */
  splice(gap: Gap): number[] | undefined {
    return this.spliceAtCost(gap, (link) => (this.occupancy.hasRoomFor(link) ? 0 : Infinity));
  }

  /** The whole route that closes a cut, through a gene if one is given. */
  spliceThrough(cut: Cut, gene?: number): number[] | undefined {
    const { area, occupancy, search } = this;
    const genes = gene === undefined ? [] : [gene];
    if (!occupancy.holdOnly(cut.before, genes, cut.after)) return undefined;
    const links = [...cut.before];
    let { startSeconds } = cut;
    for (const to of [...genes, cut.to]) {
      const between = this.splice({ ...cut, from: links[links.length - 1], to, startSeconds });
      if (!between) return undefined;
      startSeconds = area.exitSeconds(to, search.enterSeconds[to]);
      for (const link of between) occupancy.hold(link);
      links.push(...between, to);
    }
    return links.concat(cut.after.slice(1));
  }

  /** Like `splice`, where each link costs the given seconds more than it takes. */
  spliceAtCost(gap: Gap, surchargeSeconds: (link: number) => number): number[] | undefined {
    const { area, search } = this;
    const { from, to, startSeconds, deadlineSeconds } = gap;
    search.begin({ turns: area.turnsOut, startSeconds, limitSeconds: deadlineSeconds });
    search.addSource(from, startSeconds);
    search.run((link, seconds) => {
      if (link === to) search.limitSeconds = seconds;
      if (link === to || link < area.gateCount) return Infinity;
      return area.exitSeconds(link, seconds) + surchargeSeconds(link);
    });
    return search.enterSeconds[to] < Infinity ? search.pathTo(to).slice(1, -1) : undefined;
  }

  /** By link: a lower bound on the time from leaving it to the end of the gap, over free links. */
  onwardSeconds({ to, startSeconds, deadlineSeconds }: Gap): Float64Array {
    const { area, search, occupancy } = this;
    search.begin({ turns: area.turnsIn, limitSeconds: deadlineSeconds - startSeconds });
    search.addSource(to, 0);
    search.run((link, seconds) =>
      link >= area.gateCount && occupancy.hasRoomFor(link) ? seconds + area.leastSeconds[link] : Infinity,
    );
    return search.enterSeconds.slice();
  }
}
