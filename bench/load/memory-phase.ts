import { setTimeout as sleep } from 'node:timers/promises';
import { steadyCheckIns } from './check-in-phases';
import { figure, median, repeatFor } from './figures';
import { redisInfo } from './processes';
import type { Rig } from './rig';

const SAMPLES = 200;
const TENTHS = 10;

/** Routes as fast as they come and a steady stream of check-ins, while each process's resident memory is sampled. */
export async function memory(rig: Rig): Promise<void> {
  const seconds = 60 * rig.options.memoryMinutes;
  const readers = Object.entries(rig.services)
    .map(([name, { api }]) => ({ name, read: () => api.metric('process_resident_memory_bytes') }))
    .concat({ name: 'Redis', read: () => redisInfo(rig.cluster, 'used_memory_rss') });
  const samples: number[][] = [];
  let routes = 0;
  await Promise.all([
    repeatFor(seconds, 2 * rig.options.threads, () => rig.plan().then(() => routes++)),
    steadyCheckIns(rig, seconds),
    repeatFor(seconds, 1, async () => {
      samples.push(await Promise.all(readers.map(({ read }) => read())));
      await sleep((1000 * seconds) / SAMPLES);
    }),
  ]);

  figure(`Routes in ${rig.options.memoryMinutes} minutes`, routes);
  console.log('  Resident MiB, the median of each tenth of the time:');
  const tenths = readers.map((_, reader) =>
    Array.from({ length: TENTHS }, (_, tenth) => {
      const part = samples.slice((tenth * samples.length) / TENTHS, ((tenth + 1) * samples.length) / TENTHS);
      return median(part.map((sample) => sample[reader])) / 2 ** 20;
    }),
  );
  readers.forEach(({ name }, i) =>
    console.log(`    ${name.padEnd(12)}${tenths[i].map((size) => size.toFixed(0).padStart(6)).join('')}`),
  );
  // The first tenth is the warming up.
  readers.forEach(({ name }, i) =>
    figure(
      `Growth from the second tenth to the last: ${name}`,
      tenths[i][TENTHS - 1] - tenths[i][1],
      'MiB',
      'flat',
    ),
  );
}
