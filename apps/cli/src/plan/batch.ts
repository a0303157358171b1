import { once } from 'node:events';
import type { Readable } from 'node:stream';
import { createInterface } from 'node:readline';
import { type Problem, ProblemError, type RouteRequestInput, type RouteResult } from '@byway/contracts';

type Plan = (request: RouteRequestInput) => RouteResult;

/** Answers each line that is not blank with a result or a problem, in order. */
export async function planBatch(
  input: Readable,
  defaults: Partial<RouteRequestInput>,
  plan: Plan,
): Promise<void> {
  for await (const line of createInterface({ input, crlfDelay: Infinity })) {
    if (line.trim() === '') continue;
    const answer = JSON.stringify(answerLine(line.trim(), defaults, plan));
    if (!process.stdout.write(`${answer}\n`)) await once(process.stdout, 'drain');
  }
}

function answerLine(line: string, defaults: Partial<RouteRequestInput>, plan: Plan): RouteResult | Problem {
  try {
    return plan({ ...defaults, ...parseObject(line) } as RouteRequestInput);
  } catch (error) {
    if (error instanceof ProblemError) return error.problem;
    throw error;
  }
}

function parseObject(line: string): object {
  let value: unknown;
  try {
    value = JSON.parse(line);
  } catch (error) {
    const hint = line.includes('\0') ? 'Save the file as UTF-8, not UTF-16' : (error as Error).message;
    throw new ProblemError('invalid_request', `The line is not JSON. ${hint}`);
  }
  if (typeof value === 'object' && value !== null && !Array.isArray(value)) return value;
  throw new ProblemError('invalid_request', 'Each line must be one JSON object');
}
