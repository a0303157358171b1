import { groupByKey } from '@byway/network';
import { ANY_TURN, CostTree } from '../area/cost-tree';
import type { Site } from '../orienteering/problem';
import { solve } from '../orienteering/solve';
import type { Search } from '../search/search';
import { scratch } from '../work/scratch';
import type { ForkGraphs } from './fork-graph';

/** For each site that is kept, this many are looked at. */
const CANDIDATES = 3;
/** A site takes in what lies within this share of the budget, at between these shares of its value. */
const RADIUS_SHARE = 1 / 150;
const NEAREST_SHARE = 0.8;
const FURTHEST_SHARE = 0.4;
/** A link is no site if better ones have left it less than this share of its value. */
const LEAST_UNTAKEN_SHARE = 0.15;
/** Tours differ since their budgets and worths are off by up to these shares. */
const BUDGET_NOISE = 0.08;
const WORTH_NOISE = 0.25;
/** And a site keeps this share of its worth for each tour that has had it, so that later ones try other districts. */
const USED_SHARE = 0.9;
/** For each pair of sites. */
const SOLVER_WORK = 18;

const [ORIGIN, DESTINATION] = [0, 1];
const ALWAYS: Site['windows'] = [[0, Infinity]];

interface LinkSite {
  worth: number;
  staySeconds: number;
  /** One for each way along it. */
  links: number[];
}

/**
 * Plans a trip with no stops as a tour of its richest places, on a table of the times between them. A scenic splice takes
 * whatever is best next, and so crosses its own track on a long trip; this sees the whole order at once. Its ways between
 * the places are the quickest and may overlap, so it serves only where a route may retrace.
 */
export class SiteTours {
  private readonly tree: CostTree;
  /** By link: its time halfway through the trip. */
  private readonly costs: Float64Array;
  private readonly sites: LinkSite[];
  private readonly travelSeconds: Float64Array;
  private readonly ways = new Map<number, number[]>();

  constructor(
    private readonly search: Search,
    forks: ForkGraphs,
    siteCount: number,
  ) {
    const { area } = search;
    const halfSeconds = area.budgetSeconds / 2;
    this.tree = new CostTree(area.turnsOut, area.typicalLinkSeconds);
    this.costs = area.leastSeconds.map((_, link) => area.exitSeconds(link, halfSeconds) - halfSeconds);
    const gates = [ORIGIN, DESTINATION].map((gate) => ({
      worth: 0,
      staySeconds: 0,
      links: [gate],
    }));
    this.sites = [
      ...gates,
      ...this.findSites(CANDIDATES * siteCount)
        .sort((a, b) => b.worth - a.worth)
        .slice(0, siteCount),
    ];
    this.travelSeconds = this.tabulate(forks);
  }

  /** The links of a further tour. It may be somewhat over the budget. */
  next(): number[] | undefined {
    const { sites, travelSeconds, search } = this;
    const { area, random } = search;
    const vary = (value: number, noise: number): number => value * (1 + noise * (2 * random.next() - 1));
    // The solver wants the choices first, and the gates come first here.
    const places = [...sites.keys()].slice(2).concat(ORIGIN, DESTINATION);
    const choices = sites.slice(2).map(({ worth }) => ({ worth: vary(worth, WORTH_NOISE) }));
    const stays = places.map((place): Site => ({
      place,
      staySeconds: sites[place].staySeconds,
      windows: ALWAYS,
    }));
    stays[stays.length - 1].windows = [[0, vary(area.budgetSeconds, BUDGET_NOISE)]];
    const day = {
      sites: stays,
      fixed: [choices.length, choices.length + 1],
      breaks: [],
      travelSeconds,
      mostVisits: Infinity,
    };
    const solving = { work: SOLVER_WORK * choices.length ** 2, random, mustStop: () => search.mustStop() };
    const order = solve({ choices, placeCount: sites.length, days: [day] }, solving)[0].map(
      (site) => places[site],
    );

    for (const site of order) sites[site].worth *= USED_SHARE;
    const route = [ORIGIN];
    for (let i = 1; i < order.length; i++) {
      if (sites[order[i]].links.some((link) => route.includes(link))) continue;
      route.push(...this.wayTo(order[i], route[route.length - 1]));
    }
    return route.at(-1) === DESTINATION ? route : undefined;
  }

  /** The times between sites, without turns or traffic. The true ways from the origin show what those add. */
  private tabulate({ forwards, backwards }: ForkGraphs): Float64Array {
    const { sites, search } = this;
    const { budgetSeconds, gateCount } = search.area;
    const tree = backwards.homeward;
    const costs = scratch(Float64Array, tree.enterCost.length).fill(Infinity, 0, gateCount);
    costs[DESTINATION] = 0;
    const table = Float64Array.from(
      sites.flatMap(({ links }, site) => {
        const exits = links.map((link) => forwards.exitFork[link]);
        tree.grow(exits, { costs, turnCosts: ANY_TURN, limit: budgetSeconds / (site === ORIGIN ? 1 : 2) });
        for (const exit of exits) tree.include(exit);
        return sites.map((other) =>
          Math.min(...other.links.map((link) => tree.enterCost[backwards.exitFork[link]])),
        );
      }),
    );
    this.growTree([ORIGIN], budgetSeconds);
    let [trueSeconds, tableSeconds] = [1, 1];
    sites.forEach((site, i) => {
      const seconds = this.tree.enterCost[this.nearestOf(site)];
      if (seconds + table[i] < Infinity)
        [trueSeconds, tableSeconds] = [trueSeconds + seconds, tableSeconds + table[i]];
    });
    return table.map((seconds) => (seconds * trueSeconds) / tableSeconds);
  }

  /** The quickest way from a link into a site, or none. Tours share most of theirs. */
  private wayTo(site: number, from: number): number[] {
    const { tree, sites, ways } = this;
    const { budgetSeconds } = this.search.area;
    const key = from * sites.length + site;
    if (!ways.has(key)) {
      this.growTree([from], budgetSeconds, sites[site].links[0]);
      const isReached = tree.enterCost[this.nearestOf(sites[site])] < Infinity;
      ways.set(key, isReached ? tree.pathTo(this.nearestOf(sites[site])) : []);
    }
    return ways.get(key) ?? [];
  }

  /** The best links in turn, each with the prizes around it that no better one has taken. */
  private findSites(count: number): LinkSite[] {
    const { area, penalties } = this.search;
    const { prizes, spot, budgetSeconds } = area;
    const radiusSeconds = RADIUS_SHARE * budgetSeconds;
    const isTaken = scratch(Uint8Array, prizes.count);
    const untaken = (link: number, takes: boolean): number => {
      let value = 0;
      for (let view = prizes.first[link]; view < prizes.first[link + 1]; view++) {
        const prize = prizes.prize[view];
        if (!isTaken[prize]) value += prizes.fullValue[prize] * prizes.openShareAt(prize, budgetSeconds / 2);
        if (takes) isTaken[prize] = 1;
      }
      return value;
    };
    const values = prizes.linkValue.map((_, link) => untaken(link, false));
    const merits = values.map((value, link) =>
      link >= area.firstChain && this.costs[link] < Infinity ? value - penalties.link[link] : 0,
    );
    const scenic = [...merits.keys()].filter((link) => merits[link] > 0);

    const { first, items } = groupByKey(spot, area.spotCount);
    const sites: LinkSite[] = [];
    for (const link of scenic.sort((a, b) => merits[b] - merits[a])) {
      if (untaken(link, false) < LEAST_UNTAKEN_SHARE * values[link]) continue;
      const links = [...items.subarray(first[spot[link]], first[spot[link] + 1])].filter(
        (other) => merits[other] > 0,
      );
      const own = untaken(link, true);
      let around = 0;
      this.growTree(links, radiusSeconds);
      for (const other of this.tree.reached) {
        const share =
          NEAREST_SHARE + ((FURTHEST_SHARE - NEAREST_SHARE) * this.tree.enterCost[other]) / radiusSeconds;
        if (merits[other] > 0) around += share * untaken(other, true);
      }
      const staySeconds = this.costs[link] + (radiusSeconds * around) / (own + around);
      if (sites.push({ worth: own + around, staySeconds, links }) === count) break;
    }
    return sites;
  }

  private growTree(sources: number[], limit: number, goal?: number): void {
    this.tree.grow(sources, {
      costs: this.costs,
      turnCosts: ANY_TURN,
      limit,
      goal,
    });
  }

  private nearestOf({ links }: LinkSite): number {
    const { enterCost } = this.tree;
    return links.reduce((nearest, link) => (enterCost[link] < enterCost[nearest] ? link : nearest));
  }
}
