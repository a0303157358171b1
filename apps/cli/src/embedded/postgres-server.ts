import { SetupError } from '@byway/runtime';
import { type ChildProcess, execFileSync, spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { type Account, findPrograms } from './programs';

const POLL_MS = 20;

/** What a running server says about itself in its lock file. */
export interface ServerState {
  pid: number;
  port: number;
  isReady: boolean;
}

/** One Postgres cluster in a data folder, on loopback, behind a random password. */
export class PostgresServer {
  private readonly dataDir: string;
  private readonly home: string;
  readonly lockFile: string;
  private readonly logFile: string;

  constructor(dataDir: string) {
    this.dataDir = resolve(dataDir);
    this.home = join(this.dataDir, 'postgres');
    this.lockFile = join(this.home, 'data', 'postmaster.pid');
    this.logFile = join(this.dataDir, 'postgres.log');
  }

  /** Tells this folder's server from that of a copy, which has the same password and may have the same lock file. */
  get clusterName(): string {
    const { dev, ino } = fs.statSync(this.home);
    return `byway-${dev}-${ino}`;
  }

  urlFor(port: number): string {
    return `postgres://byway:${fs.readFileSync(join(this.home, 'password'), 'utf8')}@127.0.0.1:${port}/postgres`;
  }

  /** After a crash or a reboot, this describes a server that is gone. */
  state(): ServerState | undefined {
    try {
      const [pid, , , port, , , , status = ''] = fs.readFileSync(this.lockFile, 'utf8').split('\n');
      return { pid: Number(pid), port: Number(port), isReady: status.trim() === 'ready' };
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === 'ENOENT') return undefined;
      throw error;
    }
  }

  /** Postgres would not start if the dead server's process id had since gone to another program. */
  forgetDeadServer({ pid }: ServerState): void {
    if (this.state()?.pid === pid) fs.rmSync(this.lockFile, { force: true });
  }

  /** Resolves when it accepts connections. It gets a process group of its own, so Ctrl-C does not reach it first. */
  async start(port: number): Promise<void> {
    const account = accountOfPostgres();
    const programs = findPrograms(account);
    fs.mkdirSync(this.dataDir, { recursive: true, mode: 0o700 });
    fs.writeFileSync(this.logFile, '', { mode: 0o600 });
    if (!fs.existsSync(this.home)) await this.initialise(programs, account);
    handOver(this.home, account);

    const settings = [
      `port=${port}`,
      `cluster_name=${this.clusterName}`,
      'listen_addresses=127.0.0.1',
      'unix_socket_directories=',
      // Its errors would otherwise quote users' data.
      'log_error_verbosity=terse',
      'log_min_error_statement=panic',
    ];
    const server = this.run(join(programs, 'postgres'), account, this.home, (home) => [
      ...['-D', join(home, 'data')],
      ...settings.flatMap((setting) => ['-c', setting]),
    ]);
    await once(server, 'spawn');
    server.unref();
    for (let state = this.state(); !(state?.isReady && state.pid === server.pid); state = this.state()) {
      if (server.exitCode !== null || server.signalCode !== null) throw this.failure('start');
      await sleep(POLL_MS);
    }
  }

  /** A fast shutdown: open transactions roll back, and the next start needs no recovery. */
  async stop(): Promise<void> {
    const pid = this.state()?.pid;
    if (pid === undefined) return;
    if (process.platform === 'win32')
      execFileSync(join(findPrograms({}), 'pg_ctl'), ['kill', 'INT', String(pid)]);
    else process.kill(pid, 'SIGINT');
    while (this.state()?.pid === pid) await sleep(POLL_MS);
  }

  /** Beside its final place, so that a start that is cut short leaves no half-made cluster. */
  private async initialise(programs: string, account: Account): Promise<void> {
    const staging = fs.mkdtempSync(`${this.home}-new-`);
    try {
      fs.writeFileSync(join(staging, 'password'), randomBytes(24).toString('hex'), { mode: 0o600 });
      fs.mkdirSync(join(staging, 'data'), { mode: 0o700 });
      handOver(staging, account);
      const initdb = this.run(join(programs, 'initdb'), account, staging, (home) => [
        ...['--pgdata', join(home, 'data'), '--pwfile', join(home, 'password')],
        ...['--username=byway', '--auth=scram-sha-256', '--encoding=UTF8', '--locale=C'],
      ]);
      const [exitCode] = (await once(initdb, 'exit')) as [number | null];
      if (exitCode !== 0) throw this.failure('create its database');
      if (!fs.existsSync(this.home)) fs.renameSync(staging, this.home);
    } finally {
      fs.rmSync(staging, { recursive: true, force: true });
    }
  }

  /** Another account may be unable to walk the path to its folder, under a private home, so it gets it open. */
  private run(
    program: string,
    account: Account,
    home: string,
    argumentsFor: (home: string) => string[],
  ): ChildProcess {
    const log = fs.openSync(this.logFile, 'a');
    const handedOpen =
      account.uid !== undefined && process.platform === 'linux' ? [fs.openSync(home, 'r')] : [];
    const child = spawn(program, argumentsFor(handedOpen.length > 0 ? '/proc/self/fd/3' : home), {
      ...account,
      cwd: '/',
      env: { PATH: process.env.PATH, LC_ALL: 'C' },
      detached: true,
      stdio: ['ignore', log, log, ...handedOpen],
    });
    for (const descriptor of [log, ...handedOpen]) fs.closeSync(descriptor);
    return child;
  }

  private failure(action: string): SetupError {
    const lastLines = fs.readFileSync(this.logFile, 'utf8').trim().split('\n').slice(-5).join('\n');
    return new SetupError(`The embedded Postgres could not ${action}. From ${this.logFile}:\n${lastLines}`);
  }
}

/** Postgres refuses to run as root. `nobody` exists everywhere, so no user has to be added to the system. */
function accountOfPostgres(): Account {
  if (process.getuid?.() !== 0) return {};
  const [uid, gid] = ['-u', '-g'].map((flag) =>
    Number(execFileSync('id', [flag, 'nobody'], { encoding: 'utf8' })),
  );
  return { uid, gid };
}

function handOver(folder: string, { uid, gid }: Account): void {
  if (uid === undefined || gid === undefined || fs.statSync(folder).uid === uid) return;
  // The folder itself comes last, so that an interrupted handover is done again.
  for (const entry of [...fs.readdirSync(folder, { recursive: true, encoding: 'utf8' }), '.']) {
    fs.lchownSync(join(folder, entry), uid, gid);
  }
}
