import { ProblemError, type RouteResult } from '@byway/contracts';
import { Region } from '@byway/engine';
import { type ElementSink, readPbf, Source, type Tags } from '@byway/formats';
import { importRegion } from '@byway/ingest';
import { Random } from '@byway/planner';
import { plan } from '../roads/ascii-map';
import { describeWith, sharedPath } from '../support/needs';

// A plain reading of the file's own tags. It shares no rule with the import.

const REQUESTS = 150;
type Elements = Record<'nodes' | 'ways', Map<string, Tags>>;

async function readTags(path: string): Promise<Elements> {
  const elements: Elements = { nodes: new Map(), ways: new Map() };
  const sink: ElementSink = {
    node: (id, _lat, _lon, tags) => tags.size > 0 && elements.nodes.set(String(id), tags),
    way: (id, _nodeIds, tags) => elements.ways.set(String(id), tags),
    relation: (id, _members, tags) => elements.ways.set(`r${id}`, tags),
  };
  await readPbf(await Source.open(path), sink);
  return elements;
}

const has = (tags: Tags | undefined, key: string, values: RegExp): boolean =>
  values.test(tags?.get(key) ?? '');

function isForbiddenWay(tags: Tags | undefined): boolean {
  if (
    has(tags, 'incline', /%$/) &&
    !has(tags, 'highway', /steps/) &&
    Math.abs(parseFloat(tags?.get('incline') ?? '')) > 8
  )
    return true;
  if (has(tags, 'wheelchair', /^(yes|designated)$/)) return false;
  return (
    has(tags, 'wheelchair', /^no$/) ||
    (has(tags, 'highway', /^steps$/) && !has(tags, 'ramp:wheelchair', /^yes$/)) ||
    has(tags, 'surface', /^(sand|mud|rock)$/) ||
    has(tags, 'smoothness', /horrible|impassable/) ||
    has(tags, 'width', /^0\.[0-7]\d*$/)
  );
}

/** A kerb is mounted by whoever goes onto or off a crossing there, or has no other way at it. */
function isForbiddenNode(tags: Tags | undefined, ways: (Tags | undefined)[]): boolean {
  if (has(tags, 'wheelchair', /^(yes|designated)$/) || ways.every((way) => has(way, 'area', /yes/)))
    return false;
  const crosses = ways.some((way) => has(way, 'footway', /^crossing$/));
  return (
    has(tags, 'barrier', /stile|kissing_gate|^step$/) ||
    has(tags, 'highway', /^steps$/) ||
    (has(tags, 'kerb', /^raised$/) && crosses) ||
    (has(tags, 'wheelchair', /^no$/) &&
      (has(tags, 'highway', /elevator/) || has(tags, 'barrier', /gate/) || crosses))
  );
}

function forbiddenOn({ segments = [] }: RouteResult, { nodes, ways }: Elements): string[] {
  const travelled = segments.filter(({ meters }) => meters > 0);
  return travelled.flatMap(({ wayId, to }, i) => {
    const [way, next] = [wayId, travelled.at(i + 1)?.wayId].map((id) => ways.get(id ?? ''));
    return [
      ...(isForbiddenWay(way) ? [`way ${String(wayId)}`] : []),
      ...(next && isForbiddenNode(nodes.get(to ?? ''), [way, next]) ? [`node ${String(to)}`] : []),
    ];
  });
}

describeWith('shared', 'wheelchairs in real cities', () => {
  it.each(['monaco', 'helsinki', 'san-francisco'])(
    `meet nothing forbidden on ${REQUESTS} random trips in %s, where walkers do`,
    async (city) => {
      const roads = sharedPath('data', `osm/${city}.osm.pbf`);
      const region = new Region(city, (await importRegion({ roads, profiles: ['foot'] })).data);
      const elements = await readTags(roads);
      const { shapes, roadCount } = region.network('foot');
      const random = new Random(1);
      const met = { byWheelchair: [] as string[], byWalker: [] as string[] };
      let routes = 0;
      for (let i = 0; i < REQUESTS; i++) {
        const [origin, destination] = [0, 1].map(() =>
          shapes.pointAt(random.below(roadCount), random.next()),
        );
        const trip = {
          origin,
          destination,
          profile: 'foot',
          effort: 'quick',
          departAt: '2026-05-06T12:00',
        } as const;
        try {
          const urgency = i % 10 === 0 ? 0.4 : 1;
          const result = plan(region, { ...trip, urgency, mobility: 'wheelchair', include: ['segments'] });
          met.byWheelchair.push(...forbiddenOn(result, elements));
          met.byWalker.push(
            ...forbiddenOn(plan(region, { ...trip, urgency: 1, include: ['segments'] }), elements),
          );
          routes++;
        } catch (error) {
          if (!(error instanceof ProblemError) || error.problem.code !== 'no_route') throw error;
        }
      }
      expect(met.byWheelchair).toEqual([]);
      expect(met.byWalker).not.toEqual([]);
      expect(routes).toBeGreaterThan(0.7 * REQUESTS);
    },
    180_000,
  );
});
