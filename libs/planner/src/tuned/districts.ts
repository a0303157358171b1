import type { Search } from '../search/search';
import { spinRoulette } from '../search/selection';
import { scratch } from '../work/scratch';

const DISTRICT_COUNT = 36;
/** Links this near in number count as a link's surroundings. */
const SURROUNDING_LINKS = 60;
/** In barren land a splice is at most the inverse of this times as coarse as on average. */
const BARREN_FINENESS = 0.4;

/**
 * Where in the area the score lies. Links are numbered along a space-filling curve, so a run of
 * numbers is a patch of the map and no coordinates are needed.
 */
export class Districts {
  /** By link: low where the surroundings are rich, and worth a fine search. */
  readonly grain: Float32Array;
  private readonly scenicLinks: number[][] = Array.from({ length: DISTRICT_COUNT }, () => []);

  constructor(private readonly search: Search) {
    const { linkCount, leastSeconds, prizes, firstChain } = search.area;
    const valueBefore = scratch(Float64Array, linkCount + 1);
    const secondsBefore = scratch(Float64Array, linkCount + 1);
    for (let link = 0; link < linkCount; link++) {
      const isChain = link >= firstChain;
      valueBefore[link + 1] = valueBefore[link] + prizes.linkValue[link];
      secondsBefore[link + 1] = secondsBefore[link] + (isChain ? leastSeconds[link] : 0);
      if (!isChain || prizes.linkValue[link] === 0) continue;
      this.scenicLinks[Math.floor((link * DISTRICT_COUNT) / linkCount)].push(link);
    }

    this.grain = scratch(Float32Array, linkCount);
    let total = 0;
    for (let link = 0; link < linkCount; link++) {
      const from = Math.max(0, link - SURROUNDING_LINKS);
      const to = Math.min(linkCount, link + SURROUNDING_LINKS);
      this.grain[link] =
        (valueBefore[to] - valueBefore[from]) / (1 + secondsBefore[to] - secondsBefore[from]);
      total += this.grain[link];
    }
    for (let link = 0; link < linkCount; link++) {
      const richness = total && (this.grain[link] * linkCount) / total;
      this.grain[link] = 1 / (BARREN_FINENESS + (1 - BARREN_FINENESS) * richness * richness);
    }
  }

  /** A scenic link, most likely in a rich district that the links now held do not touch. */
  pickUnvisited(): number | undefined {
    const { area, occupancy, random } = this.search;
    const promise = (links: number[]): number => {
      let [unclaimed, whole] = [0, 0];
      for (const link of links) {
        unclaimed += occupancy.unclaimedValue(link);
        whole += area.prizes.linkValue[link];
      }
      return whole && (unclaimed * (unclaimed / whole) ** 2) ** 2;
    };
    const district = spinRoulette(this.scenicLinks, promise, random);
    return district.length > 0
      ? spinRoulette(district, (link) => occupancy.unclaimedValue(link), random)
      : undefined;
  }
}
