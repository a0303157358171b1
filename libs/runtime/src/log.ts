import type { LoggerService } from '@nestjs/common';
import { destination, pino, stdTimeFunctions } from 'pino';

const MAX_WAITING_BYTES = 16 * 2 ** 20;

/** Drivers hang queries, parameters and passwords on their errors, so only these parts are logged. */
function describeError(error: unknown): object {
  if (!(error instanceof Error)) return { message: String(error) };
  const { name, message, stack, code } = error as NodeJS.ErrnoException;
  return { name, message, code, stack };
}

/** JSON lines on standard error. Log ids of requests and routes; never a key, a user or a place. */
export const log = pino(
  {
    level: 'warn',
    timestamp: stdTimeFunctions.isoTime,
    formatters: { level: (level) => ({ level }) },
    serializers: { err: describeError },
  },
  // A reader of the logs that falls behind must not hold up requests. What is waiting is written at exit.
  destination({ fd: 2, sync: false, minLength: 4096, periodicFlush: 100, maxLength: MAX_WAITING_BYTES }),
);

/** Reports a failure that repeats, such as a lost connection, once, and then its end. */
export class Alarm {
  private isRaised = false;

  constructor(private readonly subject: string) {}

  raise(error: unknown): void {
    if (!this.isRaised) log.warn({ err: error }, `${this.subject} is failing`);
    this.isRaised = true;
  }

  clear(): void {
    if (this.isRaised) log.warn(`${this.subject} has recovered`);
    this.isRaised = false;
  }
}

/** Nest's account of its own start is of use only in debugging. */
export const nestLogger: LoggerService = {
  log: (message: unknown) => log.debug(String(message)),
  warn: (message: unknown) => log.warn(String(message)),
  error: (error: unknown) => log.error({ err: error }, 'The framework reported an error'),
};
