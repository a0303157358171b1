import type { FileReport } from '@byway/formats';
import type { Point, Profile, TurnBan } from '@byway/network';
import { hasConditions } from '../profiles/conditions';
import { signsOf } from '../profiles/turn-signs';
import type { Restriction, RoadMap } from './road-map';

/** A road cut from a way, with the node and the junction at each of its ends. */
interface Piece {
  road: number;
  nodes: number[];
  junctions: number[];
}

/** Real restrictions pass a handful of roads. The limit keeps a malformed one from being explored for ever. */
const MAX_VIA_STEPS = 1000;

/** Turns restrictions, which name ways, into bans on the roads that one profile has cut from them. */
export class TurnBanFinder {
  /** Only for the ways that some restriction names. */
  private readonly piecesOfWay = new Map<string, Piece[]>();

  /** Those of them that the map has, and has without conditions. */
  private readonly plainWays = new Set<string>();

  constructor(
    private readonly map: RoadMap,
    private readonly rules: Profile,
    private readonly report: FileReport,
  ) {
    for (const { from, via, to } of map.restrictions) {
      for (const way of [from, to, ...('ways' in via ? via.ways : [])]) this.piecesOfWay.set(way, []);
    }
    for (const { id, tags } of map.ways) {
      if (this.piecesOfWay.has(id) && !hasConditions(tags)) this.plainWays.add(id);
    }
  }

  addRoad(wayId: string, piece: Piece): void {
    this.piecesOfWay.get(wayId)?.push(piece);
  }

  *find(): Iterable<TurnBan> {
    for (const restriction of this.map.restrictions) {
      const { id, tags, from, via, to } = restriction;
      const signs = signsOf(this.rules, tags).map(({ value, closure }) => ({
        value,
        kind: value.startsWith('only_') ? ('only' as const) : ('no' as const),
        closure: closure && { ...closure, near: this.placeOf(from) },
      }));
      for (const { kind, closure } of signs) {
        if (kind === 'only') yield* this.deadEndsOf(restriction).map((ban) => ({ ...ban, closure }));
      }
      const ways = [from, to, ...('ways' in via ? via.ways : [])];
      if (signs.length === 0 || ways.some((way) => this.pieces(way).length === 0)) continue;

      const paths = this.pathsOf(restriction);
      if (paths.length === 0 && this.rules.isMotorVehicle) {
        this.report.skip('a turn restriction whose members do not meet', `relation ${id}`);
      }
      for (const { value, kind, closure } of signs) {
        for (const path of paths) {
          // Where a way runs on through the via node, "from it to itself" could mean back or straight on.
          const turnsBack = path.roads.length === 2 && path.roads[0] === path.roads[1];
          if (from !== to || 'ways' in via || turnsBack === value.endsWith('u_turn'))
            yield { kind, closure, ...path };
        }
      }
    }
  }

  /**
   * Where the only turn allowed leads off the map, or onto a road that is shut for now, the other turns stay
   * forbidden. Onto a road that is always closed to the profile, the sign cannot have been meant for it.
   */
  private deadEndsOf({ from, via, to }: Restriction): TurnBan[] {
    if (!('node' in via) || this.pieces(to).length > 0 || this.plainWays.has(to)) return [];
    return this.pieces(from)
      .filter(({ nodes }) => nodes.includes(via.node))
      .map(({ road, nodes, junctions }) => ({
        kind: 'only',
        roads: [road, road],
        junction: junctions[nodes.indexOf(via.node)],
      }));
  }

  private placeOf(wayId: string): Point {
    const nodes = this.pieces(wayId).flatMap((piece) => piece.nodes);
    return this.map.nodes.point(nodes.find((node) => node >= 0) ?? 0);
  }

  private pieces(wayId: string): Piece[] {
    return this.piecesOfWay.get(wayId) ?? [];
  }

  /** Every run of roads from the `from` way, through the via node or all the via ways, onto the `to` way. */
  private pathsOf({ from, via, to }: Restriction): Omit<TurnBan, 'kind'>[] {
    const viaWays = 'ways' in via ? via.ways : [];
    const paths: Omit<TurnBan, 'kind'>[] = [];
    let steps = 0;

    const extend = (junction: number, roads: number[], node: number, unvisited: string[]): void => {
      if (++steps > MAX_VIA_STEPS) return;
      const touching = (way: string): Piece[] => this.pieces(way).filter(({ nodes }) => nodes.includes(node));
      const exits = unvisited.length === 0 ? touching(to) : [];
      paths.push(...exits.map(({ road }) => ({ junction, roads: [...roads, road] })));
      if (exits.length > 0) return;
      // Mappers list via ways in any order.
      for (const way of viaWays) {
        for (const { road, nodes } of touching(way).filter((piece) => !roads.includes(piece.road))) {
          const onward = nodes[0] === node ? nodes[1] : nodes[0];
          extend(
            junction,
            [...roads, road],
            onward,
            unvisited.filter((other) => other !== way),
          );
        }
      }
    };

    for (const { road, nodes, junctions } of this.pieces(from)) {
      nodes.forEach((node, end) => {
        if ('ways' in via || node === via.node) extend(junctions[end], [road], node, viaWays);
      });
    }
    return paths;
  }
}
