import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { PlannerPool } from './planner-pool';
import type { PlanningInput } from './planner.thread';
import { SearchState } from './search-state';

/** It marks its search as begun, and then never returns from a task with interests. */
const DEAF_THREAD = `exports.plan = ({ searchCells, interests }) => {
  Atomics.store(searchCells, 2, 1);
  if (interests.length > 0) Atomics.wait(searchCells, 1, 0);
  return { outcome: { status: 'succeeded' } };
};`;

it('replaces a thread that does not answer, and ends its route', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'byway-thread-'));
  writeFileSync(join(folder, 'thread.js'), DEAF_THREAD);
  const pool = new PlannerPool(1, 100, join(folder, 'thread.js'));
  const plan = async (...interests: string[]) =>
    (await pool.plan({ interests } as PlanningInput, new SearchState())).outcome;
  try {
    expect(await Promise.all([plan('hanging'), plan()])).toMatchObject([
      { status: 'failed', error: { code: 'out_of_time' } },
      { status: 'succeeded' },
    ]);
  } finally {
    await pool.onApplicationShutdown();
    rmSync(folder, { recursive: true });
  }
});
