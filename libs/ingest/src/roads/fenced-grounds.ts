import type { Tags } from '@byway/formats';
import type { Extract, Relation } from '../osm/extract';
import { MISSING } from '../osm/id-index';
import { isFence } from './grounds';

const ALWAYS_FENCED = /^(zoo|theme_park)$/;
const GATE = /gate$|turnstile$/;

const isTicketedGarden = (tags: Tags): boolean =>
  tags.get('leisure') === 'garden' && (tags.get('fee') === 'yes' || tags.get('garden:type') === 'botanical');

/** The grounds that are fenced: by their own tags, by a fence along their edge, or by a gate or an entrance in it. */
export function fencedGrounds(extract: Extract): Relation[] {
  const { grounds, fences, wayIds, hindrances, nodes } = extract;
  if (grounds.length === 0) return [];
  const nodesOf = (way: number): number[] => (way === MISSING ? [] : extract.runsOf(way).runs.flat());
  const onFence = new Set(fences.flatMap(nodesOf));
  const isGate = (node: number): boolean =>
    GATE.test(hindrances.get(nodes.ids.idAt(node))?.get('barrier') ?? '');
  return grounds.filter(({ tags, members }) => {
    const outer = members.filter(({ type, role }) => type === 'way' && role !== 'inner');
    const edge = outer.flatMap(({ id }) => nodesOf(wayIds.indexOf(id)));
    // An open line, such as a city wall that can be visited, encloses nothing.
    if (new Set(edge).size === edge.length) return false;
    return (
      isFence(tags) ||
      tags.get('fenced') === 'yes' ||
      tags.has('fence_type') ||
      isTicketedGarden(tags) ||
      ALWAYS_FENCED.test(tags.get('tourism') ?? '') ||
      edge.some(isGate) ||
      outer.some((member) => extract.entrancesOf(member).length > 0) ||
      2 * edge.filter((node) => onFence.has(node)).length > edge.length
    );
  });
}
