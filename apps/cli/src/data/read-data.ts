import { importRegion, type DataSources, type ImportedRegion } from '@byway/ingest';
import { Presets, SingleBar } from 'cli-progress';

const STEPS = 1000;

/** Imports a region, with a progress bar if standard error is a terminal. */
export async function readData(sources: DataSources): Promise<ImportedRegion> {
  const bar = new SingleBar(
    { format: '{bar} {percentage}% {stage}', barsize: 24, clearOnComplete: true, linewrap: true },
    Presets.shades_classic,
  );
  bar.start(STEPS, 0, { stage: 'Opening the files' });
  let shownStage = '';
  try {
    return await importRegion(sources, {
      onProgress({ stage, fraction }) {
        // Off a terminal, the bar never starts.
        if (!bar.isActive) return;
        bar.update(Math.floor(fraction * STEPS), { stage });
        // A stage that never yields would end before the bar's timer drew it.
        if (stage !== shownStage) bar.render();
        shownStage = stage;
      },
    });
  } finally {
    bar.stop();
  }
}
