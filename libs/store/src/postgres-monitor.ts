import { Readiness, SETTINGS, type Settings } from '@byway/runtime';
import { Inject, Injectable } from '@nestjs/common';
import type { DatabaseError } from 'pg';
import { Database } from './database';

const DISK_FULL = '53100';

/**
 * The delete changes nothing, but a standby refuses it. The rows of the series outgrow their memory and go to a
 * temporary file, which needs new room on the disk as a stored route does, and leaves nothing to vacuum.
 */
const WRITE_PROBE = `
  DELETE FROM migrations WHERE false;
  SET LOCAL work_mem = '64kB';
  SELECT count(*) FROM generate_series(1, 5000)`;

/** Finds out whether Postgres would store a route. */
@Injectable()
export class PostgresMonitor {
  private fullUntilMs = 0;

  constructor(
    private readonly database: Database,
    @Inject(SETTINGS) { stallMs }: Settings,
    readiness: Readiness,
  ) {
    // The tables may lie on another disk than the probe's file, so any other refusal counts for a while.
    database.onRefusal(({ code, message }) => {
      if (code === DISK_FULL && !message.includes('pgsql_tmp'))
        this.fullUntilMs = performance.now() + stallMs;
    });
    readiness.require('postgres', () => this.check());
  }

  private async check(): Promise<void> {
    const isFull = await this.database.query(WRITE_PROBE).then(
      () => performance.now() < this.fullUntilMs,
      (error: unknown) => {
        if ((error as DatabaseError).code === DISK_FULL) return true;
        throw error;
      },
    );
    if (isFull) throw new Error("Postgres's disk is full: no space is left on the device");
  }
}
