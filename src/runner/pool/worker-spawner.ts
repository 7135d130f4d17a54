import { shared } from '../../core/shared.js';
import { closeSync } from 'node:fs';
import { environmentAtStart } from '../../config/variables.js';
import { openTempFile } from './temp-file.js';
import { type Wiring, WorkerProcess } from './worker-process.js';

/** Starts one run's workers, some before they are needed: Node's start-up then overlaps other work. */
export class WorkerSpawner {
  readonly queue = openTempFile('wx+');
  /** The configuration or a global set-up may change it after a worker has been started ahead. */
  private readonly environment: string;
  private spare: WorkerProcess | undefined;

  constructor(private readonly wiring: Wiring) {
    this.environment = JSON.stringify(environmentAtStart(wiring.env));
  }

  suits({ cwd, output, debug, env }: Wiring): boolean {
    const isWired = cwd === this.wiring.cwd && output === this.wiring.output && debug === this.wiring.debug;
    return isWired && this.environment === JSON.stringify(environmentAtStart(env));
  }

  startAhead(): void {
    this.spare ??= new WorkerProcess(this.wiring, this.queue);
    this.spare.holdsProcess(false);
  }

  take(): WorkerProcess {
    const worker = this.spare ?? new WorkerProcess(this.wiring, this.queue);
    this.spare = undefined;
    worker.holdsProcess(true);
    return worker;
  }

  close(): void {
    const { spare } = this;
    spare?.kill();
    void spare?.exited.then(() => spare.close());
    closeSync(this.queue);
  }
}

// The command's first lines start a worker from a bundle of their own.
const next = shared('next spawner', () => ({}) as { prepared?: WorkerSpawner });

/** Starts the first worker of the next run. */
export function prepareWorker(wiring: Wiring): void {
  if (next.prepared?.suits(wiring)) return;
  next.prepared?.close();
  next.prepared = new WorkerSpawner(wiring);
  next.prepared.startAhead();
}

export function spawnerFor(wiring: Wiring): WorkerSpawner {
  prepareWorker(wiring);
  const spawner = next.prepared!;
  next.prepared = undefined;
  return spawner;
}
