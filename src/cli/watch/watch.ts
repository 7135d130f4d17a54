import { basename, join } from 'node:path';
import { UsageError } from '../../core/usage-error.js';
import { nameOf } from '../../loader/paths.js';
import type { Executor, Job, RunEvent } from '../../runner/plan.js';
import { prepareWorker } from '../../runner/pool/worker-spawner.js';
import { executeInWorkers } from '../../runner/pool/pool.js';
import { CONFIG_NAMES, type Setup, readSetup } from '../../config/read-config.js';
import { complain } from '../exit-code.js';
import type { CommandLine } from '../../config/flags.js';
import { type Reporters, prepareReporters } from '../reporters.js';
import { toRequest } from '../request.js';
import { runOnce } from '../run-once.js';
import { streamSink } from '../sinks.js';
import { watchChanges } from './changes.js';
import { KEY_HINT, type Key, readKeys } from './keys.js';
import { AffectedFiles } from './affected-files.js';
import { globalSetupFor } from '../global-setup/command-line.js';
import { NothingToRun, type GlobalSetup } from '../../runner/run.js';

/** Editors save in several steps, and tools change many files at once. */
const SETTLE = 15;

interface WatchSetup {
  call: CommandLine;
  setup: Setup;
  reporters: Reporters;
}

class Watcher {
  private readonly affected = new AffectedFiles();
  private readonly changed = new Set<string>();
  private readonly quit = new AbortController();
  private key: Key | undefined = 'all';
  /** By id. Generated rows that have failed get the same values until they pass. */
  private readonly failingSeeds: Record<string, number> = {};
  private staleSetup = false;
  /** It stays up from one run to the next, until the configuration or one of its own files changes. */
  private globalSetup: GlobalSetup | undefined;
  private wake = (): void => {};

  constructor(private readonly session: WatchSetup) {}

  async run(signal: AbortSignal): Promise<void> {
    const changes = await watchChanges(this.session.setup.cwd, (file) => this.onChange(file), complain);
    const stop = (reason: unknown): void => {
      this.quit.abort(reason);
      this.wake();
    };
    if (signal.aborted) stop(signal.reason);
    signal.addEventListener('abort', () => stop(signal.reason));
    const releaseKeys = readKeys((key) => (key === 'quit' ? stop('quit') : this.onKey(key)));
    try {
      for (let first = true; !this.quit.signal.aborted; first = false) {
        const spoke = await this.round(first).catch((error) => {
          if (first && !(error instanceof NothingToRun)) throw error;
          return complain(error);
        });
        changes.include([...this.affected.files(), ...this.session.setup.modules.files()]);
        if (this.quit.signal.aborted) break;
        if (spoke) this.say(`\n${KEY_HINT}`);
        if (!this.key && this.changed.size === 0) await new Promise<void>((resolve) => (this.wake = resolve));
        await new Promise((resolve) => setTimeout(resolve, SETTLE));
      }
    } finally {
      releaseKeys();
      await this.stopGlobalSetup();
      await changes.close();
    }
  }

  private say(text: string): void {
    streamSink(this.session.reporters.aside).write(`${text}\n`);
  }

  private async stopGlobalSetup(): Promise<void> {
    const { globalSetup } = this;
    this.globalSetup = undefined;
    await globalSetup?.stop();
    for (const { context = [], message } of globalSetup?.takeFailures() ?? [])
      complain(new UsageError([...context, message].join(': ')));
  }

  /** The global set-up as one run sees it. A start that failed is tried again in the next. */
  private async globalSetupForRun(): Promise<GlobalSetup | undefined> {
    const kept = (this.globalSetup ??= await globalSetupFor(this.session.setup, this.session.reporters));
    let isUp = false;
    return (
      kept && {
        start: async (projects, signal) => (isUp = await kept.start(projects, signal)),
        variablesFor: (project) => kept.variablesFor(project),
        stop: async () => (isUp ? undefined : kept.stop()),
        takeFailures: () => kept.takeFailures(),
      }
    );
  }

  private learnSeed(event: RunEvent): void {
    if (event.type !== 'result') return;
    const { id, status, seed } = event.result;
    if (status === 'failed' && seed !== undefined) this.failingSeeds[id] = seed;
    else if (status === 'passed') delete this.failingSeeds[id];
  }

  private onKey(key: Key): void {
    this.key = key;
    this.wake();
  }

  private onChange(file: string): void {
    this.changed.add(file);
    this.wake();
  }

  private async refreshSetup(changed: string[]): Promise<boolean> {
    const { session } = this;
    const { cwd, modules, projects } = session.setup;
    const own = new Set([...CONFIG_NAMES.map((name) => join(cwd, name)), ...modules.files()]);
    // Such a file may make a folder a project, or change a project's name.
    const marksProject = (file: string): boolean =>
      projects.length > 0 && ['package.json', ...CONFIG_NAMES].includes(basename(file));
    if (
      !changed.some(
        (file) => own.has(file) || marksProject(file) || (this.staleSetup && this.affected.matters(file)),
      ) &&
      !(this.staleSetup && this.key)
    )
      return false;
    this.staleSetup = true;
    await this.stopGlobalSetup();
    const setup = await readSetup(cwd, session.call.flags);
    Object.assign(session, { setup, reporters: await prepareReporters(setup, true) });
    this.staleSetup = false;
    return true;
  }

  /** Runs what the key or the changes ask for. Returns whether it printed anything. */
  private async round(first: boolean): Promise<boolean> {
    const { affected, session } = this;
    const all = [...this.changed];
    this.changed.clear();
    let key: Key | undefined;
    try {
      key = (await this.refreshSetup(all)) ? 'all' : this.key;
    } finally {
      this.key = undefined;
    }
    const changed = all.filter((file) => affected.matters(file) && !affected.snapshots.isAsWritten(file));
    if (!key && changed.length === 0) return false;

    const request = toRequest(session.setup, session.call.operands, session.reporters.aside);
    request.execution.trackDependencies = true;
    request.lastFailed &&= first;
    let spoke = false;
    const choose = (jobs: Job[]): Job[] => {
      const reached = new Set([
        ...(key === 'failed' ? affected.failed(jobs) : []),
        ...(changed.length > 0 ? affected.reachedBy(changed, jobs) : []),
      ]);
      const chosen = key === 'all' ? jobs : jobs.filter((job) => reached.has(job));
      spoke = chosen.length > 0 || key !== undefined;
      if (spoke && !first)
        this.say(
          `\n${heading(
            key,
            changed.map((file) => nameOf(session.setup.cwd, file)),
            chosen.length,
          )}\n`,
        );
      affected.forget(chosen);
      return chosen.map((job) => ({ ...job, seeds: { ...job.seeds, ...this.failingSeeds } }));
    };
    const executor: Executor = (plan, emit, signal) =>
      executeInWorkers(plan, (event) => (affected.learn(event), this.learnSeed(event), emit(event)), signal);
    try {
      const globalSetup = await this.globalSetupForRun();
      const wrote = (path: string): void => affected.snapshots.noteWritten(path);
      await runOnce(request, session.reporters, { executor, choose, globalSetup, wrote, signal: this.quit.signal });
    } finally {
      prepareWorker(request.execution);
    }
    return spoke;
  }
}

function heading(key: Key | undefined, changed: string[], files: number): string {
  if (files === 0) return '── Nothing has failed';
  const more = changed.length > 1 ? ` and ${changed.length - 1} more` : '';
  const cause =
    key === 'all'
      ? 'Running all'
      : key
        ? 'Running what failed'
        : `${JSON.stringify(changed[0]).slice(1, -1)}${more} changed`;
  return `── ${cause}: ${files} spec file${files === 1 ? '' : 's'}`;
}

/** Runs everything, and then what each change reaches, until a key or a signal ends it. */
export const watch = (session: WatchSetup, signal: AbortSignal): Promise<void> => new Watcher(session).run(signal);
