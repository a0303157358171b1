import { resolve } from 'node:path';
import { Region } from '@byway/engine';
import { importRegion } from '@byway/ingest';
import { inOwnProcess } from '../own-process';
import type { BuildFigures, BuildTask } from './measure-build';
import { spreadTrips } from './urgent-requests';

const ROUNDS = 2;

/** For each figure, the least that another build and this one give. They take turns, so that both meet the same load. */
export async function compareBuilds(
  other: string,
  roads: string,
): Promise<[name: string, theirs: number, ours: number][]> {
  const trips = spreadTrips(new Region('bench', (await importRegion({ roads, profiles: ['car'] })).data));
  const rounds = Array.from({ length: ROUNDS }, () =>
    [other, '.'].map(
      (folder) =>
        inOwnProcess(require.resolve('./measure-build'), {
          folder: resolve(folder),
          roads,
          trips,
        } satisfies BuildTask) as BuildFigures,
    ),
  );
  const least = (build: number, name: string): number =>
    Math.min(...rounds.map((round) => round[build][name]));
  return Object.keys(rounds[0][0]).map((name) => [name, least(0, name), least(1, name)]);
}
