import type { Chromosome } from '../search/chromosome';
import type { StretchEditor } from './stretch-editor';

const MOST_TRIED = 8;
/** A bypass may leave and meet the host up to this many times. */
const MOST_MEETINGS = 3;

type Span = [from: number, to: number];

/** Where a donor leaves a host and meets it again: the positions of the two shared links in each. */
interface Bypass {
  host: Span;
  donor: Span;
  /** What the donor's way would add, at the going price of time. */
  promise: number;
}

/** Crossover at shared roads. Wherever the donor has a better way between two of them, the host takes it. */
export function graft(editor: StretchEditor, host: Chromosome, donor: Chromosome): Chromosome {
  const bypasses = findBypasses(host, donor, editor.budget.priceFor(host))
    .filter(({ promise }) => promise > 0)
    .sort((a, b) => b.promise - a.promise);
  let best = host;
  let taken: Bypass[] = [];
  for (const bypass of bypasses.slice(0, MOST_TRIED)) {
    if (taken.some(({ host: [from, to] }) => from < bypass.host[1] && bypass.host[0] < to)) continue;
    const trial = [...taken, bypass].sort((a, b) => a.host[0] - b.host[0]);
    const parts = trial.flatMap(({ host: [from], donor: span }, i) => [
      host.links.slice(i > 0 ? trial[i - 1].host[1] : 0, from),
      donor.links.slice(...span),
    ]);
    const child = editor.evaluate(
      ([] as number[]).concat(...parts, host.links.slice(trial[trial.length - 1].host[1])),
    );
    if (child && editor.budget.prefers(child, best)) [best, taken] = [child, trial];
  }
  return best;
}

function findBypasses(host: Chromosome, donor: Chromosome, scorePerSecond: number): Bypass[] {
  const worth = ({ earned, penaltyUpTo, exitSeconds }: Chromosome, [from, to]: Span): number => {
    let sum = penaltyUpTo[from] - penaltyUpTo[to] - scorePerSecond * (exitSeconds[to] - exitSeconds[from]);
    for (let i = from + 1; i <= to; i++) sum += earned[i];
    return sum;
  };
  const gateCount = host.spareSeconds.length;
  const bypasses: Bypass[] = [];
  let legStart = 0;
  let end = 0;
  // A leg at a time, since a bypass must not skip or repeat a gate.
  for (let gate = 1; gate < gateCount; gate++) {
    const legEnd = host.links.indexOf(gate, legStart);
    const positionInHost = new Map<number, number>();
    for (let i = legStart; i <= legEnd; i++) positionInHost.set(host.links[i], i);
    const partings: { from: number; start: number }[] = [];
    let met = { from: legStart, start: end };
    while (donor.links[end] !== gate) {
      const to = positionInHost.get(donor.links[++end]);
      if (to === undefined) continue;
      if (to !== met.from + 1 || end !== met.start + 1) {
        partings.push(met);
        for (const { from, start } of partings.slice(-MOST_MEETINGS).filter(({ from }) => from < to)) {
          const promise = worth(donor, [start, end]) - worth(host, [from, to]);
          bypasses.push({ host: [from, to], donor: [start, end], promise });
        }
      }
      met = { from: to, start: end };
    }
    legStart = legEnd;
  }
  return bypasses;
}
