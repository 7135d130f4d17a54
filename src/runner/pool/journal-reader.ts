import type { Failure, Result } from '../../model/report.js';
import { withOutput } from '../output.js';
import type { Emit } from '../plan.js';
import { type Activity, type Entry, type Finished, type TestInfo, type Verdict, plainId } from '../protocol.js';

function toResult(file: string, spec: string, test: TestInfo, verdict: Verdict): Result {
  const result: Result = {
    id: test.id ?? plainId(file, spec, test.name),
    file,
    line: test.line,
    spec: test.spec ?? spec,
    feature: test.feature ?? test.name,
    name: test.name,
    status: 'passed',
    reason: null,
    durationMs: 0,
    output: '',
    failures: [],
    subtests: [],
    order: test.order,
    blocks: test.blocks,
  };
  if (test.row) result.row = test.row;
  if (test.tags) result.tags = test.tags;
  return Object.assign(result, verdict);
}

/** How a worker was lost. */
export interface Loss {
  /** Completes "The worker …". Without it, the worker overran its time limit. */
  ending?: string;
  output: string;
  durationMs: number;
}

const MORE_MEMORY =
  'Look for a loop or a recursion that keeps adding to something. If it needs that much, raise the limit: NODE_OPTIONS=--max-old-space-size=8192.';

/**
 * V8 aborts when its heap is full, and says so on stderr. The system kills a process that takes too much, and says
 * nothing.
 */
function describeEnding(ending: string, what: string, output: string): string {
  const isAborted = /SIGABRT|SIGTRAP|SIGILL|code 134/.test(ending);
  if (isAborted && /out of memory|Fatal JavaScript invalid size error/.test(output))
    return `The worker ran out of memory ${what}.\n${MORE_MEMORY}`;
  const mayBeMemory = ending.includes('SIGKILL') || (isAborted && output === '');
  return `The worker ${ending} ${what}.${mayBeMemory ? '\nIt may have run out of memory.' : ''}`;
}

/** Follows one worker's journal: turns it into events, and knows whom to blame if the worker is lost. */
export class JournalReader {
  activity: Activity | undefined;
  /** The file under way, and its tests that have a result. */
  file: string | undefined;
  finished: Finished = [];
  /** The tests of that file that have not begun. */
  left = 0;
  limit = 0;
  outputOffset = 0;
  ended = false;
  isCleaningUp = false;
  readonly temporaryFolders: string[] = [];
  private crashNote: { note: string; seed?: number } | undefined;
  private lastFile = '';
  private lastSpec = '';
  private lastTest: string | undefined;
  private suspects: string[] = [];
  private failures: Failure[] = [];

  constructor(private readonly emit: Emit) {}

  take(entry: Exclude<Entry, { type: 'probed' }>): void {
    switch (entry.type) {
      case 'test':
        this.failures = [];
        this.crashNote = undefined;
        this.left = entry.left;
        return void (this.activity = entry);
      case 'verdict':
        return this.conclude(entry.verdict);
      case 'cleanupSpec':
        this.left = entry.left;
        return void (this.activity = entry);
      case 'load':
        this.file = this.lastFile = entry.file;
        this.left = 0;
        return void (this.activity = entry);
      case 'environment':
      case 'setup':
      case 'releasing':
      case 'between':
      case 'exiting':
        return void (this.activity = entry);
      case 'limit':
        return void (this.limit = entry.limit);
      case 'failure':
        return void this.failures.push(entry.failure);
      case 'crashNote':
        return void (this.crashNote = entry);
      case 'temporaryFolder':
        return void this.temporaryFolders.push(entry.path);
      case 'interrupted':
        return void (this.isCleaningUp = true);
      case 'suspects':
        return void (this.suspects = entry.ids);
      case 'printed':
        return void (this.outputOffset = entry.offset);
      case 'end':
        return void (this.ended = true);
      case 'spec':
        this.lastSpec = entry.spec.name;
        break;
      case 'fileDone':
        this.file = undefined;
        this.finished = [];
    }
    this.emit(entry);
  }

  private conclude(verdict: Verdict): void {
    if (this.activity?.type !== 'test') return;
    const result = toResult(this.lastFile, this.lastSpec, this.activity.test, verdict);
    this.lastTest = result.id;
    this.activity = { type: 'between' };
    this.finished.push([result.order, result.status]);
    this.emit({ type: 'result', result });
  }

  /** The run was ended from outside. The feature under way is named, and keeps its failures. */
  interrupt({ output, durationMs }: Loss): void {
    const { failures } = this;
    if (failures.length > 0) this.conclude({ status: 'failed', failures, output, durationMs });
    else this.conclude({ status: 'skipped', reason: 'interrupted while it ran', output, durationMs });
  }

  blame({ ending, output, durationMs }: Loss): void {
    const { activity, crashNote } = this;
    const seed = crashNote?.seed === undefined ? {} : { seed: crashNote.seed };
    const [what, file, line] = this.culprit();
    const suspects =
      this.suspects.length > 0 ? `\nWork left running by ${this.suspects.join(' or ')} may be the cause.` : '';
    const account = ending
      ? describeEnding(ending, what, output)
      : `Timed out after ${this.limit} ms ${what}.\nThe worker was stopped: look for an endless loop or a wait that never ends.`;
    const loading = activity?.type === 'load' || activity?.type === 'setup';
    const failure: Failure = {
      kind: loading ? 'load' : ending ? 'exception' : 'timeout',
      message: account + suspects + (activity?.type === 'test' && crashNote ? `\n\n${crashNote.note}` : ''),
      file,
      line,
      column: 1,
    };
    if (activity?.type === 'test')
      this.conclude({ status: 'failed', failures: [...this.failures, failure], output, durationMs, ...seed });
    else this.emit({ type: 'error', failure: withOutput(failure, output), file: this.lastFile || undefined });
  }

  private culprit(): [what: string, file: string, line: number] {
    const { activity, lastFile, lastTest } = this;
    if (!activity) return ['before it ran anything', '.', 1];
    if (activity.type === 'test') return ['while this feature ran', lastFile, activity.test.line];
    if (activity.type === 'cleanupSpec') return [`in ${activity.spec}.cleanupSpec()`, lastFile, activity.line];
    if (activity.type === 'environment') return [`while ${activity.name} was loading`, '.', 1];
    if (activity.type === 'exiting') return ["in a listener of process.on('exit')", lastFile || '.', 1];
    if (activity.type === 'releasing')
      return [`while the hooks and fixtures of ${activity.file ?? 'the worker'} were ending`, lastFile || '.', 1];
    if ('file' in activity) return [`while ${activity.file} was loading`, activity.file, 1];
    return [`between features, after ${lastTest ?? (lastFile || 'the set-up')} had ended`, lastFile || '.', 1];
  }
}
