import { groupByKey } from '../groups';
import { heightColumns } from '../heights';
import { goingColumns } from '../obstacles';
import { Reach, RoadFlag } from '../road';
import type { ArcColumns, NetworkColumns, RoadColumns } from '../road-network';
import { RoadShapes } from '../road-shapes';
import { textColumn } from '../text-column';
import { reversed, type TurnRules } from '../turn-table';
import type { CurveTable } from './curve-table';
import type { Draft } from './draft';
import { openWaysToFerries } from './ferry-access';
import { findReach } from './reach';
import { findThroughRoads } from './through-roads';
import { BanAutomaton } from './turn-bans';
import { buildTurns } from './turns';

/** Works out all that follows from a draft: turns, reach and through roads. */
export function assemble(
  draft: Draft,
  texts: readonly string[],
  rules: TurnRules | null,
  curves: CurveTable,
): Omit<NetworkColumns, 'profile' | 'water'> {
  const { firstPoint, lon, lat } = draft.shapes;
  const shapes = RoadShapes.from(new Uint32Array(firstPoint), new Int32Array(lon), new Int32Array(lat));
  const tails = draft.arcs.head.map((_, arc) => draft.arcs.head[arc ^ 1]);
  const exits = groupByKey(tails, draft.junctions.id.length);
  openWaysToFerries({ draft, exits, shapes });
  const roads = roadColumns(draft, texts);
  const bans = new BanAutomaton(draft, exits);
  const arcs = arcColumns(draft, bans, curves);

  const junctionDelaySeconds = draft.junctions.delaySeconds;
  const { boardingSeconds } = draft.roads;
  const turnsOut = buildTurns({
    rules,
    bans,
    exits,
    arcs,
    roads,
    shapes,
    junctionDelaySeconds,
    boardingSeconds,
  });
  const turnsIn = reversed(turnsOut);
  const reach = findReach({ arcs, roads, turnsOut, turnsIn });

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
    drivesOnLeft: rules?.drivesOnLeft ?? null,
    hasTraits: rules !== null,
    typicalArcSeconds: openSeconds.at(openSeconds.length >> 1) ?? 1,
    junctionIds: textColumn(draft.junctions.id),
    exits,
    roads,
    shapes: shapes.columns,
    arcs: { ...arcs, reach },
    turnsOut,
    turnsIn,
    speedCurves: new Float32Array(curves.speedShares),
    timedCurves: curves.timedCurves,
    heights: heightColumns(draft.roads.heights),
    going: goingColumns(draft.roads.going),
  };
}

function roadColumns({ roads }: Draft, texts: readonly string[]): RoadColumns {
  return {
    classIndex: new Uint8Array(roads.classIndex),
    flags: new Uint16Array(roads.flags),
    score: new Float64Array(roads.score),
    wayId: new Uint32Array(roads.wayId),
    name: new Uint32Array(roads.name),
    names: new Uint32Array(roads.names),
    texts: textColumn(texts),
  };
}

function arcColumns(
  { arcs }: Draft,
  { copies }: BanAutomaton,
  curves: CurveTable,
): Omit<ArcColumns, 'reach'> {
  const count = arcs.head.length;
  const original = new Uint32Array(count + copies.length).map((_, arc) =>
    arc < count ? arc : (copies[arc - count].history.at(-1) ?? arc),
  );
  const filled = <Column extends Uint16Array | Uint32Array | Float32Array | Float64Array>(
    Type: new (length: number) => Column,
    values: number[],
  ): Column => {
    const column = new Type(original.length);
    column.set(values);
    for (let copy = count; copy < original.length; copy++) column[copy] = values[original[copy]];
    return column;
  };
  const curve = filled(Uint32Array, arcs.curve);
  copies.forEach(({ closures }, i) => (curve[count + i] = curves.withClosures(curve[count + i], closures)));
  return {
    original,
    curve,
    head: filled(Uint32Array, arcs.head),
    seconds: filled(Float64Array, arcs.seconds),
    traits: filled(Uint16Array, arcs.traits),
    surchargeSeconds: filled(Float32Array, arcs.surchargeSeconds),
  };
}
