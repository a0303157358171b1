import type { Chromosome } from '../search/chromosome';
import { type Cut, cutBetween } from '../search/gap';
import type { Search } from '../search/search';
import { ShortestSplicer } from '../search/shortest-splice';

/** A spliced chromosome may pass the budget by this share; dropping its poorest genes then makes it fit. */
const OVERSHOOT = 0.25;
const MOST_GENES_DROPPED = 12;

/**
 * Edits chromosomes the way the paper's operators need. The links that earn something are the genes
 * that an edit keeps; the links between them are spliced afresh.
 */
export class GeneEditor {
  readonly splicer: ShortestSplicer;
  /** The effective roads that are worth going to. When only time counts, that is all of them. */
  readonly pool: number[];

  constructor(readonly search: Search) {
    const { area, occupancy, objective } = search;
    this.splicer = new ShortestSplicer(area, occupancy);
    this.pool = [...area.prizes.linkValue.keys()].filter(
      (link) => link >= area.firstChain && (objective === 'fastest' || area.prizes.linkValue[link] > 0),
    );
  }

  /** The nearest position in a direction that holds a gene or a gate. */
  geneBeside({ links, earned }: Chromosome, position: number, step: 1 | -1): number {
    let at = position + step;
    while (earned[at] === 0 && links[at] >= this.search.area.gateCount) at += step;
    return at;
  }

  /** Cuts out a position, and everything between the genes on either side. */
  cutAround(chromosome: Chromosome, position: number): Cut {
    const [last, first] = [
      this.geneBeside(chromosome, position, -1),
      this.geneBeside(chromosome, position, 1),
    ];
    return cutBetween(this.search.area, chromosome, last, chromosome, first);
  }

  /** Gene splicing: closes a cut by shortest paths, through a gene if one is given. */
  splice(cut: Cut, gene?: number): Chromosome | undefined {
    const deadlineSeconds = cut.deadlineSeconds + OVERSHOOT * this.search.area.budgetSeconds;
    const links = this.splicer.spliceThrough({ ...cut, deadlineSeconds }, gene);
    return links && this.search.evaluate(links);
  }

  /** Drops the genes that earn least for the time around them, until the chromosome fits the budget. */
  trim(given: Chromosome | undefined): Chromosome | undefined {
    let chromosome = given;
    const tried = new Set<number>();
    while (chromosome && !this.search.fits(chromosome)) {
      const position = this.poorestGene(chromosome, tried);
      if (position === undefined || tried.size === MOST_GENES_DROPPED) return undefined;
      tried.add(chromosome.links[position]);
      chromosome = this.splice(this.cutAround(chromosome, position)) ?? chromosome;
    }
    return chromosome;
  }

  private poorestGene(chromosome: Chromosome, except: ReadonlySet<number>): number | undefined {
    const { links, earned, exitSeconds } = chromosome;
    let poorest: { position: number; ratio: number } | undefined;
    earned.forEach((score, position) => {
      if (score === 0 || except.has(links[position])) return;
      const [last, first] = [
        this.geneBeside(chromosome, position, -1),
        this.geneBeside(chromosome, position, 1),
      ];
      const ratio = score / (exitSeconds[first - 1] - exitSeconds[last]);
      if (!poorest || ratio < poorest.ratio) poorest = { position, ratio };
    });
    return poorest?.position;
  }
}
