import type { RoadLines } from '@byway/contracts';
import { Region } from '@byway/engine';
import { importDemoTown } from '@byway/ingest';
import { PROFILE_NAMES, type RoadNetwork } from '@byway/network';
import { roadLines, STEPS_PER_DEGREE } from './road-lines';

function pointsOf({ steps }: RoadLines): string[] {
  let [east, north] = [0, 0];
  return Array.from(
    { length: steps.length / 2 },
    (_, i) => `${(east += steps[2 * i])} ${(north += steps[2 * i + 1])}`,
  );
}

describe('roadLines', () => {
  let networks: RoadNetwork[];
  beforeAll(async () => {
    const region = new Region('demo', (await importDemoTown()).data);
    networks = PROFILE_NAMES.map((profile) => region.network(profile));
  });

  it("holds every point of every profile's roads, and no other", () => {
    const points = networks
      .flatMap(({ roadCount, shapes }) =>
        Array.from({ length: roadCount }, (_, road) => shapes.line(road)).flat(),
      )
      .map(({ lat, lon }) => `${Math.round(lon * STEPS_PER_DEGREE)} ${Math.round(lat * STEPS_PER_DEGREE)}`);
    expect([...new Set(roadLines(networks).flatMap(pointsOf))].sort()).toEqual([...new Set(points)].sort());
  });

  it('draws a way once, however many profiles use it', () => {
    const lines = roadLines(networks).flatMap(({ pointCounts }) => pointCounts);
    expect(lines.length).toBeLessThan(1.2 * Math.max(...networks.map(({ roadCount }) => roadCount)));
  });

  it('leaves out the least important classes of a region that is too large, but never all', () => {
    const all = roadLines(networks);
    expect(roadLines(networks, all.flatMap(pointsOf).length - 1)).toEqual(all.slice(0, -1));
    expect(roadLines(networks, 1)).toEqual(all.slice(0, 1));
  });
});
