import { turnDegrees } from '../geo';
import { groupAt, type Groups } from '../groups';
import { ROAD_CLASSES, RoadFlag } from '../road';
import type { ArcColumns, RoadColumns } from '../road-network';
import type { RoadShapes } from '../road-shapes';
import { TurnKind, type TurnRules, type TurnTable } from '../turn-table';
import type { BanAutomaton } from './turn-bans';

export interface TurnInput {
  rules: TurnRules | null;
  bans: BanAutomaton;
  exits: Groups;
  arcs: Omit<ArcColumns, 'reach'>;
  roads: RoadColumns;
  shapes: RoadShapes;
  /** Infinite at a barrier that cannot be passed. */
  junctionDelaySeconds: readonly number[];
  /** By road; 0 but for a ride. */
  boardingSeconds: readonly number[];
}

const NOTICEABLE_DEGREES = 45;
const SHARP_DEGREES = 135;
const TRUNK = ROAD_CLASSES.indexOf('trunk');
const SECONDARY = ROAD_CLASSES.indexOf('secondary');
const NO_ROOM_TO_TURN = RoadFlag.Link | RoadFlag.Roundabout | RoadFlag.Bridge | RoadFlag.Tunnel;

/** Lists every legal turn with its delay. */
export function buildTurns(input: TurnInput): TurnTable {
  const { rules, bans, exits, arcs, roads, junctionDelaySeconds } = input;
  const price = rules ? turnPricer(rules, input) : () => ({ seconds: 0, kind: TurnKind.Onward });
  const isRestricted = (arc: number): boolean => (roads.flags[arc >> 1] & RoadFlag.Restricted) !== 0;

  let capacity = 0;
  for (const junction of arcs.head) capacity += exits.first[junction + 1] - exits.first[junction];
  const first = new Uint32Array(arcs.head.length + 1);
  const onto = new Uint32Array(capacity);
  const seconds = new Float32Array(capacity);
  const kind = new Uint8Array(capacity);
  let count = 0;

  const add = (arc: number, exit: number, delaySeconds: number, turnKind: number): boolean => {
    const next = arcs.seconds[exit] + delaySeconds < Infinity ? bans.follow(arc, exit) : -1;
    if (next < 0) return false;
    onto[count] = next;
    seconds[count] = delaySeconds;
    kind[count++] = turnKind;
    return true;
  };

  arcs.head.forEach((junction, arc) => {
    if (arcs.seconds[arc] < Infinity) {
      const back = arcs.original[arc] ^ 1;
      const choices = groupAt(exits, junction);
      let leadsOn = false;
      for (const exit of choices) {
        if (exit === back) continue;
        const turn = price(back, exit, choices);
        if (turn.kind === TurnKind.Sharp && isHairpinAtMerge(input, arc, exit, choices)) continue;
        const delaySeconds = staysAboard(roads, back >> 1, exit >> 1, turn.kind)
          ? 0
          : turn.seconds + junctionDelaySeconds[junction] + input.boardingSeconds[exit >> 1];
        const added = add(arc, exit, delaySeconds, turn.kind);
        leadsOn ||= added && !isRestricted(exit);
      }
      if (!leadsOn)
        add(arc, back, (rules?.turnBackSeconds ?? 0) + input.boardingSeconds[back >> 1], TurnKind.Back);
      else if (rules && mayTurnRound(rules, input, back, choices))
        add(arc, back, rules.turnBackSeconds, TurnKind.Round);
    }
    first[arc + 1] = count;
  });
  return { first, onto: onto.slice(0, count), seconds: seconds.slice(0, count), kind: kind.slice(0, count) };
}

/** From one fast carriageway back up the other, where the two become one road that leads on. No sign is needed to forbid it. */
function isHairpinAtMerge(
  { rules, arcs, roads, bans }: TurnInput,
  arc: number,
  exit: number,
  choices: Uint32Array,
): boolean {
  const from = arcs.original[arc];
  const isFastCarriageway = (along: number): boolean =>
    (roads.flags[along >> 1] & RoadFlag.Fast) !== 0 && arcs.seconds[along ^ 1] === Infinity;
  const leadsOn = (other: number): boolean =>
    other !== exit &&
    arcs.seconds[other] < Infinity &&
    !(roads.flags[other >> 1] & RoadFlag.Restricted) &&
    bans.follow(arc, other) >= 0;
  return (
    !rules?.turnsOnTheSpot &&
    choices.length === 3 &&
    isFastCarriageway(from) &&
    isFastCarriageway(exit) &&
    choices.some(leadsOn)
  );
}

/** A line may be drawn in several pieces, or call at a pier. Two that have no name are told apart by a sharp turn. */
function staysAboard({ flags, name, wayId }: RoadColumns, from: number, onto: number, kind: number): boolean {
  if (!(flags[from] & flags[onto] & RoadFlag.Ferry) || name[from] !== name[onto]) return false;
  return name[from] !== 0 || wayId[from] === wayId[onto] || kind !== TurnKind.Sharp;
}

/** Whether it is sane to turn onto `back` where the road leads on. One-way streets and bans are judged apart. */
function mayTurnRound(
  rules: TurnRules,
  { arcs, roads, junctionDelaySeconds }: TurnInput,
  back: number,
  choices: Uint32Array,
): boolean {
  const { flags, classIndex } = roads;
  if (flags[back >> 1] & RoadFlag.Ferry) return false;
  if (rules.turnsOnTheSpot) return true;
  return (
    choices.length >= 3 &&
    junctionDelaySeconds[arcs.head[back ^ 1]] === 0 &&
    classIndex[back >> 1] >= SECONDARY &&
    !(flags[back >> 1] & NO_ROOM_TO_TURN) &&
    choices.every((exit) => classIndex[exit >> 1] > TRUNK && !(flags[exit >> 1] & RoadFlag.Roundabout))
  );
}

/** Prices the turn from the road that `back` leads back along onto `exit`. */
type TurnPricer = (back: number, exit: number, choices: Uint32Array) => { seconds: number; kind: number };

function turnPricer(rules: TurnRules, { arcs, roads, shapes }: TurnInput): TurnPricer {
  const bearings = new Float32Array(2 * roads.flags.length).map((_, arc) =>
    shapes.bearingFrom(arc >> 1, arc & 1, (arc & 1) === 0),
  );
  const onRoundabout = (arc: number): boolean => (roads.flags[arc >> 1] & RoadFlag.Roundabout) !== 0;

  return (back, exit, choices) => {
    if (choices.length <= 2 || onRoundabout(back)) return { seconds: 0, kind: TurnKind.Onward };
    const degrees = turnDegrees(bearings[back] + 180, bearings[exit]);
    const isTurn = Math.abs(degrees) >= NOTICEABLE_DEGREES;
    const crossesTraffic = isTurn && degrees > 0 === rules.drivesOnLeft && !onRoundabout(exit);
    const givesWay = choices.some(
      (other) =>
        other !== back &&
        other !== exit &&
        arcs.seconds[other ^ 1] < Infinity &&
        (onRoundabout(other) || roads.classIndex[other >> 1] <= roads.classIndex[back >> 1]),
    );
    return {
      seconds:
        rules.rightAngleSeconds * (degrees / 90) ** 2 +
        (crossesTraffic ? rules.acrossTrafficSeconds : 0) +
        (givesWay ? rules.giveWaySeconds : 0),
      kind: Math.abs(degrees) >= SHARP_DEGREES ? TurnKind.Sharp : isTurn ? TurnKind.Turn : TurnKind.Onward,
    };
  };
}
