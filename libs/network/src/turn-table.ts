export const TurnKind = {
  /** The road goes on, or bends where there is no choice. */
  Onward: 0,
  /** A turn that a traveller would be told to take. */
  Turn: 1,
  /** One that nearly doubles back. */
  Sharp: 2,
  /** Turning round at a dead end. Searches take it only where nothing else leads on. */
  Back: 3,
  /** Turning round where the road does lead on. Only a scenic route takes it, to come back the way it went. */
  Round: 4,
} as const;
export type TurnKind = (typeof TurnKind)[keyof typeof TurnKind];

/** What junctions cost a profile. */
export interface TurnRules {
  drivesOnLeft: boolean;
  /** Slowing for a right angle. It grows with the square of the angle. */
  rightAngleSeconds: number;
  /** Added for a turn across the oncoming lane. */
  acrossTrafficSeconds: number;
  /** Added where another road of the same or a higher class comes in. */
  giveWaySeconds: number;
  /** Turning round, at a dead end or elsewhere. */
  turnBackSeconds: number;
  /** Whether it can turn round anywhere. A car needs the mouth of a side road. */
  turnsOnTheSpot?: boolean;
}

/** The legal turns out of arc `a` are entries `first[a]` up to `first[a + 1]` of the other columns. */
export interface TurnTable {
  first: Uint32Array;
  onto: Uint32Array;
  seconds: Float32Array;
  kind: Uint8Array;
}

/** The same turns listed by the arc that they enter, for searching backwards. */
export function reversed(turns: TurnTable): TurnTable {
  const arcCount = turns.first.length - 1;
  const turnCount = turns.first[arcCount];
  const first = new Uint32Array(arcCount + 1);
  for (let turn = 0; turn < turnCount; turn++) first[turns.onto[turn] + 1]++;
  for (let arc = 0; arc < arcCount; arc++) first[arc + 1] += first[arc];

  const next = first.slice();
  const onto = new Uint32Array(turnCount);
  const seconds = new Float32Array(turnCount);
  const kind = new Uint8Array(turnCount);
  for (let arc = 0; arc < arcCount; arc++) {
    for (let turn = turns.first[arc]; turn < turns.first[arc + 1]; turn++) {
      const slot = next[turns.onto[turn]]++;
      onto[slot] = arc;
      seconds[slot] = turns.seconds[turn];
      kind[slot] = turns.kind[turn];
    }
  }
  return { first, onto, seconds, kind };
}

/** The entry for turning from one arc onto another, or -1 if that turn is not legal. */
export function findTurn(turns: TurnTable, from: number, onto: number): number {
  for (let turn = turns.first[from]; turn < turns.first[from + 1]; turn++) {
    if (turns.onto[turn] === onto) return turn;
  }
  return -1;
}

/** The turns that `keeps` accepts. */
export function filterTurns(turns: TurnTable, keeps: (from: number, onto: number) => boolean): TurnTable {
  const [first, onto, seconds, kind] = [
    turns.first.slice(),
    turns.onto.slice(),
    turns.seconds.slice(),
    turns.kind.slice(),
  ];
  let count = 0;
  for (let arc = 0; arc < first.length - 1; arc++) {
    for (let turn = turns.first[arc]; turn < turns.first[arc + 1]; turn++) {
      if (!keeps(arc, onto[turn])) continue;
      onto[count] = onto[turn];
      seconds[count] = seconds[turn];
      kind[count++] = kind[turn];
    }
    first[arc + 1] = count;
  }
  return {
    first,
    onto: onto.subarray(0, count),
    seconds: seconds.subarray(0, count),
    kind: kind.subarray(0, count),
  };
}
