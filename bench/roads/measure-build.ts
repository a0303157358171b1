import { createRequire } from 'node:module';
import type * as Engine from '@byway/engine';
import type * as Ingest from '@byway/ingest';
import { serveTask } from '../own-process';
import type { Trip } from './timed-plan';

/** Only the package's own exports are used, so that any release can be measured. */
export interface BuildTask {
  /** A built checkout. */
  folder: string;
  roads: string;
  trips: Trip[];
}

/** By what was measured, with its unit. */
export type BuildFigures = Record<string, number>;

const ROUNDS = 8;
const PROFILES = ['car', 'bike', 'foot'] as const;

async function measure({ folder, roads, trips }: BuildTask): Promise<BuildFigures> {
  const { importRegion, LocalPlanner, Region } = createRequire(__filename)(folder) as typeof Engine &
    typeof Ingest;
  const startMs = performance.now();
  const { data } = await importRegion({ roads });
  const figures: BuildFigures = {
    'Import, ms': performance.now() - startMs,
    'Roads, kB': data.roads.byteLength / 1000,
    'Views, kB': data.views.byteLength / 1000,
  };
  const city = new LocalPlanner(new Region('bench', data));
  for (const profile of PROFILES) {
    const lap = (trip: Trip): number[] => {
      const lapStartMs = performance.now();
      try {
        JSON.stringify(city.plan({ ...trip, profile, urgency: 1, departAt: '2026-05-06T09:00' }));
      } catch (error) {
        if (error instanceof Error && 'problem' in error) return [];
        throw error;
      }
      return [performance.now() - lapStartMs];
    };
    // The least of a trip's rounds is that with the code compiled, and the least other load.
    const rounds = Array.from({ length: ROUNDS }, () => trips.flatMap(lap));
    const laps = rounds[0].map((_, i) => Math.min(...rounds.map((round) => round[i]))).sort((a, b) => a - b);
    figures[`Fastest route by ${profile}, median ms`] = laps[laps.length >> 1];
  }
  return figures;
}

void serveTask(measure);
