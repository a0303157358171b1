import { type FileReport, ImportError, type Tags, toLabel } from '@byway/formats';
import { type Point, Polygon, shapesOfLines } from '@byway/network';
import type { Extract, Relation } from '../osm/extract';
import { MISSING } from '../osm/id-index';
import { rideSecondsOf } from '../profiles/rides';
import { fencedGrounds } from './fenced-grounds';
import { withFerryRoutes } from './ferry-routes';
import type { Outline, Restriction, RoadMap, Square, Way } from './road-map';

export function osmRoadMap(extract: Extract, report: FileReport): RoadMap {
  const ways = waysOf(extract, report);
  if (ways.length === 0) {
    const cause =
      extract.roads.length > 0
        ? 'has roads, but not their nodes'
        : 'has no roads: no way is tagged as a highway';
    throw new ImportError(`${report.file} ${cause}. If it was filtered or cut off, fetch it again.`);
  }
  const hindrances = new Map<number, Tags>();
  for (const [id, tags] of extract.hindrances) {
    const node = extract.nodes.ids.indexOf(id);
    if (node !== MISSING) hindrances.set(node, tags);
  }
  const linesOf = ({ members }: Relation): Point[][] =>
    members.filter(({ type }) => type === 'way').flatMap((member) => extract.linesOf(member));
  const outlineOf = (area: Relation): Outline[] => {
    const lines = linesOf(area);
    return lines.length > 0 ? [{ tags: area.tags, polygon: new Polygon(lines) }] : [];
  };
  return {
    nodes: extract.nodes,
    ways,
    hindrances,
    restrictions: extract.restrictions.flatMap((relation) => restrictionsOf(relation, extract, report)),
    squares: extract.squares.flatMap((relation) => squareOf(relation, extract) ?? []),
    zones: extract.zones.flatMap(outlineOf),
    grounds: fencedGrounds(extract).flatMap(outlineOf),
    areasOfSteps: extract.areasOfSteps.flatMap(outlineOf),
    translations: extract.translations,
    coast: shapesOfLines(
      extract.waters.filter(({ tags }) => tags.get('natural') === 'coastline').flatMap(linesOf),
    ),
    water: shapesOfLines(extract.waters.flatMap(linesOf)),
  };
}

function waysOf(extract: Extract, report: FileReport): Way[] {
  const ways: Way[] = [];
  const isTaken = new Uint8Array(extract.wayIds.size);
  for (const { way, name, tags } of [...withFerryRoutes(extract), ...outlinesOfSquares(extract)]) {
    const id = extract.wayIds.idAt(way);
    if (isTaken[extract.wayIds.indexOf(id)]++ > 0) continue;

    const { runs, isWhole } = extract.runsOf(way);
    if (runs.length === 0) report.skip('a way with no two adjacent nodes in the file', `way ${id}`);
    else if (!isWhole) report.note('a way cut where the file lacks its nodes', `way ${id}`);
    const durationSeconds = isWhole ? rideSecondsOf(tags) : undefined;
    for (const nodes of runs)
      ways.push({ id: String(id), name: name && toLabel(name), tags, nodes, durationSeconds });
  }
  return ways;
}

/** The edges of a multipolygon have no tags of their own, yet paths end on them. */
function outlinesOfSquares({ squares, wayIds }: Extract): Extract['roads'] {
  return squares.flatMap(({ members, tags }) => {
    const areaTags = new Map([...tags, ['area', 'yes']]);
    return members
      .filter(({ type, role }) => type === 'way' && role !== 'inner')
      .map(({ id }) => ({ way: wayIds.indexOf(id), name: tags.get('name'), tags: areaTags }))
      .filter(({ way }) => way !== MISSING);
  });
}

/** Undefined if the file lacks part of it, since a line across might then leave it. */
function squareOf({ id, members, tags }: Relation, extract: Extract): Square | undefined {
  const ways = members
    .filter(({ type }) => type === 'way')
    .map((member) => extract.wayIds.indexOf(member.id));
  if (ways.length === 0 || ways.some((way) => way === MISSING || !extract.runsOf(way).isWhole))
    return undefined;
  const name = tags.get('name');
  return {
    id: `r${id}`,
    name: name && toLabel(name),
    tags: new Map([...tags, ['area', 'yes']]),
    lines: ways.flatMap((way) => extract.runsOf(way).runs),
  };
}

/** `no_entry` may have several `from` ways, and `no_exit` several `to` ways. */
function restrictionsOf(
  { id, members, tags }: Relation,
  { nodes }: Extract,
  report: FileReport,
): Restriction[] {
  const idsOf = (role: string, type: string): number[] =>
    members.filter((member) => member.role === role && member.type === type).map((member) => member.id);
  const [froms, tos, viaWays] = ['from', 'to', 'via'].map((role) => idsOf(role, 'way').map(String));
  const viaNodes = idsOf('via', 'node');

  const hasOneVia = viaWays.length > 0 ? viaNodes.length === 0 : viaNodes.length === 1;
  if (froms.length === 0 || tos.length === 0 || !hasOneVia) {
    report.skip('a turn restriction without a from, a via and a to', `relation ${id}`);
    return [];
  }
  const via = viaWays.length > 0 ? { ways: viaWays } : { node: nodes.ids.indexOf(viaNodes[0]) };
  return froms.flatMap((from) => tos.map((to) => ({ id, tags, from, via, to })));
}
