// How many workers a lane repays.
import type { Lane } from './lane.js';
import type { Supervised } from './supervised.js';

/** Each worker must have about this many milliseconds of work ahead of it to repay its start. */
const WORTH_A_WORKER = 300;
/** This many files are that much work, however small their features. */
const FILES_FOR_A_WORKER = 100;
const DOM_FILES_FOR_A_WORKER = 12;
/** The milliseconds of work from which the pace is judged. */
const SAMPLE = 120;

/** The workers that a lane has whatever its pace. */
export function certainWorkers({ jobs, execution, isOneFileEach }: Lane): number {
  if (execution.workers || isOneFileEach) return jobs.length;
  return Math.ceil(jobs.length / (execution.environment === 'node' ? FILES_FOR_A_WORKER : DOM_FILES_FOR_A_WORKER));
}

export class Pace {
  private busyTime = 0;
  /** What a further worker would spend on loading the DOM. */
  private startTime = 0;

  constructor(private readonly lane: Lane) {}

  /** Notes that time has passed. Gives the number of workers that the work ahead repays. */
  workersWorthHaving(workers: Supervised[], elapsed: number): number {
    const { jobs, done, isOneFileEach } = this.lane;
    if (workers.some(({ isStarting }) => isStarting)) {
      if (this.busyTime === 0 && workers.some(({ journal }) => journal.activity)) this.startTime += elapsed;
      return 0;
    }
    this.busyTime += elapsed * workers.length;
    if (workers.length === 0 || isOneFileEach || this.busyTime < SAMPLE) return 0;
    const left = jobs.length - done.size;
    const ahead = (this.busyTime / (done.size + workers.length)) * left;
    return Math.min(left, Math.floor(ahead / (WORTH_A_WORKER + this.startTime)));
  }
}
