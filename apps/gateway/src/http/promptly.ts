import { within } from '@byway/runtime';

export const PROMPT_MS = 1500;

/** A database that hangs must not hang the client: it gets a 503 within two seconds. */
export const promptly = <T>(query: Promise<T>): Promise<T> => within(PROMPT_MS, 'The database', query);
