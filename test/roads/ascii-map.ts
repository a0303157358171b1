import { ProblemError, routeRequestSchema, type RouteRequestInput, type RouteResult } from '@byway/contracts';
import { planRoute, Region } from '@byway/engine';
import { toOsmXml } from '@byway/formats';
import { importRegion, type DataSources } from '@byway/ingest';
import { METERS_PER_DEGREE, metersBetween, metersPerLonDegree, type Point } from '@byway/network';
import { NO_VISITS } from '@byway/scenery';

/** Such as "highway=primary, oneway=yes". */
type TagList = string;

export interface MapOptions extends Partial<DataSources> {
  /** By the letters of their nodes. Their ids count from 1, and they are residential unless tagged otherwise. */
  ways: Record<string, TagList>;
  nodes?: Record<string, TagList>;
  /** By their members, as in "AB B BC": from, via and to. One letter is a node. */
  restrictions?: Record<string, TagList>;
  /** By their ways, as in "ABCA inner:DEFD". */
  relations?: Record<string, TagList>;
  /** Letters that ways name but the file lacks, as at the edge of an extract. */
  missing?: string;
  /** The size of a character. */
  cellMeters?: number;
  /** Of the top left corner. */
  corner?: Point;
}

const BERLIN = { lat: 52.5, lon: 13.4 };
/** A Wednesday night, when the roads are empty. */
export const NIGHT = '2026-05-06T03:00';

export function parseTags(list: TagList): Record<string, string> {
  const pairs = list.split(', ').filter(Boolean);
  return Object.fromEntries(
    pairs.map((pair) => [pair.slice(0, pair.indexOf('=')), pair.slice(pair.indexOf('=') + 1)]),
  );
}

export function plan(region: Region, input: RouteRequestInput): RouteResult {
  const request = routeRequestSchema.parse({ departAt: NIGHT, ...input });
  const interests = request.interests ?? [];
  const shares = region.scenery.shares(request.profile, interests, NO_VISITS);
  return planRoute(region, request, { interests, shares, nowMs: 0 });
}

export function refusalOf(attempt: () => unknown) {
  try {
    attempt();
  } catch (error) {
    if (error instanceof ProblemError) return error.problem;
    throw error;
  }
  throw new Error('The request was not refused');
}

/**
 * Imports a drawing as an OpenStreetMap file. Letters are nodes and digits are places off the map's nodes;
 * the lines between them are only for the eye.
 */
export async function drawMap(drawing: string, options: MapOptions) {
  const {
    ways,
    nodes = {},
    restrictions = {},
    relations = {},
    missing = '',
    cellMeters = 50,
    corner = BERLIN,
    ...sources
  } = options;
  const places = placesOf(drawing, cellMeters, corner);
  const letters = Object.keys(places).filter((mark) => /[a-z]/i.test(mark));
  const nodeId = (letter: string) => letter.charCodeAt(0);
  const wayId = (name: string) => Object.keys(ways).indexOf(name) + 1 || 999;

  const content = toOsmXml({
    nodes: letters
      .filter((letter) => !missing.includes(letter))
      .map((letter) => ({ id: nodeId(letter), ...places[letter], tags: parseTags(nodes[letter] ?? '') })),
    ways: Object.entries(ways).map(([name, tags]) => ({
      id: wayId(name),
      nodeIds: name.split('').map(nodeId),
      tags: {
        ...(!/\b(route|man_made|leisure|waterway|natural|boundary|note)=/.test(tags) && {
          highway: 'residential',
        }),
        ...parseTags(tags),
      },
    })),
    relations: [
      ...Object.entries(restrictions).map(([members, tags], i) => ({
        id: i + 1,
        tags: { type: 'restriction', ...parseTags(tags) },
        members: members.split(' ').map((name, at, all) => ({
          role: at === 0 ? 'from' : at === all.length - 1 ? 'to' : 'via',
          ...(name.length === 1
            ? { type: 'node' as const, id: nodeId(name) }
            : { type: 'way' as const, id: wayId(name) }),
        })),
      })),
      ...Object.entries(relations).map(([members, tags], i) => ({
        id: 101 + i,
        tags: parseTags(tags),
        members: members.split(' ').map((member) => {
          const [name, role = ''] = member.split(':').reverse();
          return { type: 'way' as const, id: wayId(name), role };
        }),
      })),
    ],
  });
  const { data, report } = await importRegion({ roads: { name: 'map.osm', content }, ...sources });
  const region = new Region('map', data);

  /** The fastest trip, unless the request has a budget. */
  const trip = (from: string, to: string, request: Partial<RouteRequestInput> = {}) =>
    plan(region, {
      origin: places[from],
      destination: places[to],
      ...(!request.budgetMinutes && { urgency: 1 }),
      ...request,
    });
  const spell = ({ geometry }: RouteResult) =>
    geometry.coordinates
      .map(([lon, lat]) => letters.find((letter) => metersBetween(places[letter], { lat, lon }) < 0.5) ?? '')
      .filter((letter, i, all) => letter !== all[i - 1])
      .join('');
  /** The letters that a trip passes. */
  const route = (...args: Parameters<typeof trip>) => spell(trip(...args));
  return { places, data, region, report, trip, spell, route };
}

function placesOf(drawing: string, cellMeters: number, corner: Point): Record<string, Point> {
  const places: Record<string, Point> = {};
  drawing.split('\n').forEach((line, row) => {
    for (const { 0: mark, index: column } of line.matchAll(/[a-z\d]/gi)) {
      places[mark] = {
        lat: Number((corner.lat - (row * cellMeters) / METERS_PER_DEGREE).toFixed(7)),
        lon: Number((corner.lon + (column * cellMeters) / metersPerLonDegree(corner.lat)).toFixed(7)),
      };
    }
  });
  return places;
}
