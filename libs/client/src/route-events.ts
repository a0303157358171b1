import type { RouteJob, RouteProgress } from '@byway/contracts';
import { createParser } from 'eventsource-parser';
import { ApiError } from './api-error';

const MAX_FAILURES_IN_A_ROW = 10;
const RECONNECT_PAUSE_MS = 1000;

/** Follows a route's events to its outcome. A stream ends early when its gateway stops, and another takes over. */
export async function awaitOutcome(
  connect: () => Promise<Response>,
  onProgress?: (progress: RouteProgress) => void,
): Promise<RouteJob> {
  for (let failures = 0; ;) {
    try {
      const response = await connect();
      failures = 0;
      const outcome = await readEvents(response, onProgress);
      if (outcome) return outcome;
    } catch (error) {
      if (!mayPass(error) || ++failures === MAX_FAILURES_IN_A_ROW) throw error;
    }
    await new Promise((resume) => setTimeout(resume, RECONNECT_PAUSE_MS));
  }
}

/** `fetch` reports a lost connection as a TypeError. */
const mayPass = (error: unknown): boolean =>
  error instanceof ApiError
    ? error.problem.status > 500 || error.problem.status === 429
    : error instanceof TypeError;

/** An EventSource cannot send a key, so the stream is read by hand. */
async function readEvents(
  { body }: Response,
  onProgress?: (progress: RouteProgress) => void,
): Promise<RouteJob | undefined> {
  let outcome: RouteJob | undefined;
  const parser = createParser({
    onEvent({ event, data }) {
      if (event === 'outcome') outcome = JSON.parse(data) as RouteJob;
      else onProgress?.(JSON.parse(data) as RouteProgress);
    },
  });
  await body
    ?.pipeThrough(new TextDecoderStream())
    .pipeTo(new WritableStream({ write: (text) => parser.feed(text) }));
  return outcome;
}
