import { type ChildProcess, spawn } from 'node:child_process';
import { closeSync } from 'node:fs';
import type { Socket } from 'node:net';
import { join } from 'node:path';
import { readOutput } from '../output.js';
import type { Execution } from '../plan.js';
import type { Command, Entry } from '../protocol.js';
import { fstatSync, readRange } from '../saved-builtins.js';
import { environmentAtStart } from '../../config/variables.js';
import { openTempFile } from './temp-file.js';

/** What must be known before a worker starts. */
export type Wiring = Pick<Execution, 'cwd' | 'output' | 'debug'> & Partial<Pick<Execution, 'env'>>;

const WORKER_FILE = join(import.meta.dirname, 'worker.cjs');

const HAS_GROUPS = process.platform !== 'win32';
const living = new Set<WorkerProcess>();
const killAll = (): void => living.forEach((worker) => worker.kill());

/** Node's own flags, but for those that say what this process is to run. */
export function inheritedFlags(flags: string[]): string[] {
  const isOwn = (flag: string): boolean =>
    /^(?:-[epi]|-pe|--(?:eval|print|input-type|inspect|test|watch)\b.*)$/s.test(flag);
  return flags.filter((flag, at) => !isOwn(flag) && (flag.startsWith('-') || !isOwn(flags[at - 1] ?? '')));
}

/** One child process, in a group of its own, with its journal and its output. */
export class WorkerProcess {
  /** Says how it ended, once it has. */
  readonly exited: Promise<string>;
  private readonly child: ChildProcess;
  private readonly journal = openTempFile('ax+', true);
  private readonly output: number | undefined;
  private journalOffset = 0;
  private isCorrupt = false;
  private reaper: ChildProcess | undefined;

  constructor({ cwd, output, debug, env }: Wiring, queue: number) {
    this.output = output === 'capture' ? openTempFile('ax+') : undefined;
    const stdout = this.output ?? (output === 'stdout' ? 1 : 2);
    this.child = spawn(process.execPath, [...inheritedFlags(process.execArgv), WORKER_FILE], {
      cwd,
      env: environmentAtStart(env),
      detached: HAS_GROUPS,
      stdio: [debug ? 0 : 'ignore', stdout, this.output ?? 2, 'pipe', this.journal, queue],
    });
    if (living.size === 0) process.on('exit', killAll);
    living.add(this);
    this.pipe?.on('error', () => {});
    this.exited = new Promise<string>((resolve) => {
      this.child.on('error', (error) => resolve(`could not be started (${error.message})`));
      this.child.on('exit', (code, signal) => resolve(signal ? `was killed by ${signal}` : `exited with code ${code}`));
    }).finally(() => this.forget());
  }

  private get pipe(): Socket | undefined {
    return this.child.stdio?.[3] as Socket | undefined;
  }

  /** A worker that only stands by must not keep this process alive. */
  holdsProcess(holds: boolean): void {
    for (const handle of [this.child, this.pipe]) handle?.[holds ? 'ref' : 'unref']();
  }

  send(command: Command): void {
    this.pipe?.write(`${JSON.stringify(command)}\n`);
  }

  /** The worker asks for its journal to be read now. */
  onPing(listener: () => void): void {
    this.pipe?.on('data', listener);
  }

  /** The whole lines that are new. */
  readJournal(): Entry[] {
    if (this.isCorrupt) return [];
    const bytes = readRange(this.journal, this.journalOffset, fstatSync(this.journal).size);
    const end = bytes.lastIndexOf(10) + 1;
    this.journalOffset += end;
    const entries: Entry[] = [];
    try {
      for (const line of bytes.toString('utf8', 0, end).split('\n').slice(0, -1))
        entries.push(...(JSON.parse(line) as Entry[]));
    } catch {
      // Only a spec that writes to descriptors which are not its own can cause this. Nothing after it is trusted.
      this.isCorrupt = true;
      this.kill();
    }
    return entries;
  }

  readOutput(from: number): string {
    if (this.output === undefined) return '';
    // It is shorter than it was if something has opened /dev/stderr.
    return readOutput(this.output, fstatSync(this.output).size < from ? 0 : from).text;
  }

  /** A worker in an endless loop cannot notice that this process was killed. A shell that waits on a pipe can. */
  guardAgainstOrphaning(): void {
    if (this.reaper || !HAS_GROUPS || !living.has(this)) return;
    const script = 'read line; kill -s KILL -- "-$0"';
    this.reaper = spawn('sh', ['-c', script, `${this.child.pid}`], {
      detached: true,
      stdio: ['pipe', 'ignore', 'ignore'],
    });
    this.reaper.on('error', () => {});
  }

  /** Ends the worker and whatever it started. */
  kill(): void {
    if (!living.has(this) || this.child.pid === undefined) return;
    this.reaper?.kill('SIGKILL');
    try {
      process.kill(HAS_GROUPS ? -this.child.pid : this.child.pid, 'SIGKILL');
    } catch {
      // The group is already empty.
    }
  }

  private forget(): void {
    this.kill();
    this.pipe?.destroy();
    living.delete(this);
    if (living.size === 0) process.off('exit', killAll);
  }

  /** Once it has exited and been read. */
  close(): void {
    closeSync(this.journal);
    if (this.output !== undefined) closeSync(this.output);
  }
}
