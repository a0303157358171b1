import type { Closure } from '../closure';
import { groupAt, type Groups } from '../groups';
import type { Draft, TurnBan } from './draft';

interface Rule {
  no: Set<number>;
  only: Set<number>;
  timed: { kind: TurnBan['kind']; onto: number; closure: Closure }[];
}

export interface Copy {
  /** The original arcs just travelled. The last is the one copied. */
  history: number[];
  /** When it cannot be entered this way. */
  closures: Closure[];
}

/**
 * Bans as a string-matching automaton over arcs. Each state is an arc: an original, or a copy that stands for
 * "this arc, reached along the start of a longer ban" or "by a turn that is shut at times". Searches then need
 * no memory.
 */
export class BanAutomaton {
  readonly copies: Copy[] = [];
  private readonly rules = new Map<string, Rule>();
  /** The histories that are worth remembering. */
  private readonly prefixes = new Set<string>();
  private readonly copyOf = new Map<string, number>();
  private readonly startsBan = new Set<number>();
  private readonly head: readonly number[];
  private readonly gates: Draft['junctions']['closures'];

  constructor({ bans, arcs, junctions }: Draft, exits: Groups) {
    this.head = arcs.head;
    this.gates = junctions.closures;
    for (const ban of bans) this.add(ban);
    this.head.forEach((junction, arc) => {
      if (this.gates[junction]) this.startsBan.add(arc);
    });
    // Following a turn makes the copy that it leads to, so this makes them all.
    const followAll = (state: number, arc: number): void => {
      for (const exit of groupAt(exits, this.head[arc])) this.follow(state, exit);
    };
    for (const arc of this.startsBan) followAll(arc, arc);
    for (const [i, { history }] of this.copies.entries())
      followAll(this.head.length + i, history[history.length - 1]);
  }

  /** The state after turning from a state onto an original arc, or -1 if that is banned. */
  follow(state: number, onto: number): number {
    const isCopy = state >= this.head.length;
    if (!isCopy && !this.startsBan.has(state)) return onto;

    const history = isCopy ? this.copies[state - this.head.length].history : [state];
    const last = history[history.length - 1];
    const closures = onto === (last ^ 1) ? [] : [...(this.gates[this.head[last]] ?? [])];
    let next: number[] | undefined;
    for (let start = 0; start < history.length; start++) {
      const recent = history.slice(start);
      const rule = this.rules.get(recent.join());
      if (rule && (rule.no.has(onto) || (rule.only.size > 0 && !rule.only.has(onto)))) return -1;
      for (const timed of rule?.timed ?? []) {
        if ((timed.kind === 'no') === (timed.onto === onto)) closures.push(timed.closure);
      }
      if (this.prefixes.has([...recent, onto].join())) next ??= [...recent, onto];
    }
    return next || closures.length > 0 ? this.stateOf(next ?? [onto], closures) : onto;
  }

  private stateOf(history: number[], given: Closure[]): number {
    const closures = given.map((closure) => ({ ...closure, atEntry: true }));
    const key = JSON.stringify([history, closures]);
    const state = this.copyOf.get(key) ?? this.head.length + this.copies.push({ history, closures }) - 1;
    this.copyOf.set(key, state);
    return state;
  }

  private add(ban: TurnBan): void {
    const { kind, closure } = ban;
    const arcs = this.arcsOf(ban);
    this.startsBan.add(arcs[0]);
    for (let length = 1; length < arcs.length; length++) {
      const key = arcs.slice(0, length).join();
      if (length > 1) this.prefixes.add(key);
      if (kind === 'no' && length < arcs.length - 1) continue;
      const rule = this.rules.get(key) ?? { no: new Set(), only: new Set(), timed: [] };
      if (closure) rule.timed.push({ kind, onto: arcs[length], closure });
      else rule[kind].add(arcs[length]);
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
