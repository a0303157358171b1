export interface TurnBan {
  /** `no` forbids the whole sequence. `only` makes the rest of it compulsory after its first road. */
  kind: 'no' | 'only';
  /** The road arrived on, any roads between, and the road left on. */
  roads: readonly number[];
  /** Where the first road is left. */
  junction: number;
}

interface Rule {
  no: Set<number>;
  only: Set<number>;
}

/**
 * Bans as a string-matching automaton over arcs. Each state is an arc: an original, or a copy that
 * stands for "this arc, reached along the start of a longer ban". Searches then need no memory.
 */
export class BanAutomaton {
  /** For each copy, the original arcs just travelled. */
  readonly histories: number[][] = [];
  private readonly rules = new Map<string, Rule>();
  private readonly copyOf = new Map<string, number>();
  private readonly startsBan = new Set<number>();

  constructor(
    bans: readonly TurnBan[],
    private readonly head: ArrayLike<number>,
  ) {
    for (const ban of bans) this.add(ban.kind, this.arcsOf(ban));
  }

  /** The state after turning from a state onto an original arc, or -1 if that is banned. */
  follow(state: number, onto: number): number {
    const isCopy = state >= this.head.length;
    if (!isCopy && !this.startsBan.has(state)) return onto;

    const history = isCopy ? this.histories[state - this.head.length] : [state];
    let next: number | undefined;
    for (let start = 0; start < history.length; start++) {
      const recent = history.slice(start);
      const rule = this.rules.get(recent.join());
      if (rule && (rule.no.has(onto) || (rule.only.size > 0 && !rule.only.has(onto)))) return -1;
      next ??= this.copyOf.get([...recent, onto].join());
    }
    return next ?? onto;
  }

  private add(kind: TurnBan['kind'], arcs: number[]): void {
    this.startsBan.add(arcs[0]);
    for (let length = 1; length < arcs.length; length++) {
      const history = arcs.slice(0, length);
      const key = history.join();
      if (length > 1 && !this.copyOf.has(key)) {
        this.copyOf.set(key, this.head.length + this.histories.push(history) - 1);
      }
      if (kind === 'no' && length < arcs.length - 1) continue;
      const rule = this.rules.get(key) ?? { no: new Set(), only: new Set() };
      rule[kind].add(arcs[length]);
      this.rules.set(key, rule);
    }
  }

  private arcsOf({ roads, junction }: TurnBan): number[] {
    const arriving = (road: number, at: number): number => {
      const arc = this.head[2 * road] === at ? 2 * road : 2 * road + 1;
      if (this.head[arc] !== at) throw new RangeError(`A turn ban's road ${road} does not meet the others`);
      return arc;
    };
    const arcs = [arriving(roads[0], junction)];
    for (const road of roads.slice(1)) {
      const at = this.head[arcs[arcs.length - 1]];
      arcs.push(this.head[2 * road + 1] === at ? 2 * road : arriving(road, at) ^ 1);
    }
    return arcs;
  }
}
