import { Region, withSights } from '@byway/engine';
import { importRegion } from '@byway/ingest';
import { between } from '@byway/network';
import type { Sight } from '@byway/scenery';
import { peakMiB, serveTask } from '../own-process';
import { planTimer, type Trip } from './timed-plan';

export interface ImportTask {
  roads: string;
  popularity?: string;
  trip?: Trip;
}

export interface ImportFigures {
  junctions: number;
  seconds: number;
  peakMiB: number;
  regionMiB: number;
  /** The median of five. */
  trip?: { urgentMs: number; scenicMs: number };
}

async function measure({ trip, ...sources }: ImportTask): Promise<ImportFigures> {
  const start = performance.now();
  const { data, report } = await importRegion(sources);
  const figures = {
    junctions: report.networks[0].junctions,
    seconds: (performance.now() - start) / 1000,
    peakMiB: peakMiB(),
    regionMiB: (data.roads.byteLength + data.views.byteLength) / 2 ** 20,
  };
  if (!trip) return figures;

  const time = planTimer(new Region('bench', withSights(data, sightsAround(trip))));
  const medianMs = (urgency: number): number =>
    [1, 2, 3, 4, 5].map((seed) => time({ ...trip, urgency, seed })).sort((a, b) => a - b)[2];
  return { ...figures, trip: { urgentMs: medianMs(1), scenicMs: medianMs(0.3) } };
}

/** Spread evenly over the box that the trip spans. */
function sightsAround({ origin, destination }: Trip): Sight[] {
  return Array.from({ length: 200 }, (_, i) => ({
    id: String(i),
    name: `Sight ${i}`,
    types: ['historic'],
    level: i % 6,
    location: {
      lat: between(origin, destination, i / 200).lat,
      lon: between(origin, destination, (i * 0.618) % 1).lon,
    },
  }));
}

void serveTask(measure);
