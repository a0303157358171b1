import { setTimeout as sleep } from 'node:timers/promises';

type Falsy = false | undefined | null | 0 | '';

/** Waits for a probe to give something truthy. One that throws counts as not yet. */
export async function until<T>(
  what: string,
  probe: () => Promise<T | Falsy> | T | Falsy,
  limitMs = 40_000,
  pauseMs = 25,
): Promise<T> {
  let cause: unknown;
  for (const deadline = Date.now() + limitMs; Date.now() < deadline;) {
    try {
      const found = await probe();
      if (found) return found;
    } catch (error) {
      cause = error;
    }
    await sleep(pauseMs);
  }
  throw new Error(`Waited ${limitMs} ms in vain for: ${what}`, { cause });
}
