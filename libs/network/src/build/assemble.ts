import { groupByKey } from '../groups';
import { Reach, RoadFlag } from '../road';
import type { ArcColumns, NetworkColumns, RoadColumns } from '../road-network';
import { RoadShapes } from '../road-shapes';
import { textColumn } from '../text-column';
import { reversed } from '../turn-table';
import type { Draft } from './draft';
import { findReach } from './reach';
import { findThroughRoads } from './through-roads';
import { BanAutomaton } from './turn-bans';
import { buildTurns, type TurnRules } from './turns';

/** Works out all that follows from a draft: turns, reach and through roads. */
export function assemble(
  draft: Draft,
  texts: readonly string[],
  rules: TurnRules | null,
): Omit<NetworkColumns, 'profile' | 'speedCurves'> {
  const roads = roadColumns(draft, texts);
  const { firstPoint, lon, lat } = draft.shapes;
  const shapes = RoadShapes.from(new Uint32Array(firstPoint), new Int32Array(lon), new Int32Array(lat));
  const bans = new BanAutomaton(draft.bans, draft.arcs.head);
  const arcs = arcColumns(draft, bans);
  const tails = draft.arcs.head.map((_, arc) => arcs.head[arc ^ 1]);
  const exits = groupByKey(tails, draft.junctions.id.length);

  const junctionDelaySeconds = draft.junctions.delaySeconds;
  const turnsOut = buildTurns({ rules, bans, exits, arcs, roads, shapes, junctionDelaySeconds });
  const turnsIn = reversed(turnsOut);
  const isPublic = (arc: number): boolean =>
    arcs.seconds[arc] < Infinity && !(roads.flags[arcs.original[arc] >> 1] & RoadFlag.Restricted);
  const reach = findReach(turnsOut, turnsIn, isPublic);

  const onMainland = new Uint8Array(roads.flags.length);
  reach.forEach((bits, arc) => (onMainland[arcs.original[arc] >> 1] |= bits & Reach.Mainland));
  const isUsable = (road: number): boolean =>
    onMainland[road] > 0 &&
    junctionDelaySeconds[tails[2 * road]] + junctionDelaySeconds[tails[2 * road + 1]] < Infinity;
  for (const road of findThroughRoads({ exits, head: arcs.head, isUsable }))
    roads.flags[road] |= RoadFlag.Through;

  const openSeconds = arcs.seconds.filter((seconds) => seconds > 0 && seconds < Infinity).sort();
  return {
    hasTurnRules: rules !== null,
    typicalArcSeconds: openSeconds.at(openSeconds.length >> 1) ?? 1,
    junctionIds: textColumn(draft.junctions.id),
    exits,
    roads,
    shapes: shapes.columns,
    arcs: { ...arcs, reach },
    turnsOut,
    turnsIn,
  };
}

function roadColumns({ roads }: Draft, texts: readonly string[]): RoadColumns {
  return {
    classIndex: new Uint8Array(roads.classIndex),
    flags: new Uint16Array(roads.flags),
    score: new Float64Array(roads.score),
    wayId: new Uint32Array(roads.wayId),
    name: new Uint32Array(roads.name),
    texts: textColumn(texts),
  };
}

function arcColumns({ arcs }: Draft, { histories }: BanAutomaton): Omit<ArcColumns, 'reach'> {
  const { head, seconds, curve } = arcs;
  const original = new Uint32Array(head.length + histories.length).map((_, arc) =>
    arc < head.length ? arc : (histories[arc - head.length].at(-1) ?? arc),
  );
  return {
    original,
    head: original.map((arc) => head[arc]),
    seconds: new Float64Array(original).map((arc) => seconds[arc]),
    curve: original.map((arc) => curve[arc]),
  };
}
