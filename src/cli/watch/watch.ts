import { basename, join } from 'node:path';
import type { CommandLine } from '../../config/flags.js';
import { CONFIG_NAMES } from '../../config/config-file.js';
import { type Setup, readSetup } from '../../config/read-config.js';
import type { Executor, Job, RunEvent } from '../../runner/plan.js';
import { executeInWorkers } from '../../runner/pool/pool.js';
import { prepareWorker } from '../../runner/pool/worker-spawner.js';
import { NothingToRun } from '../../runner/run.js';
import { complain } from '../exit-code.js';
import { type Reporters, prepareReporters } from '../reporters.js';
import { toRequest } from '../request.js';
import { runOnce } from '../run-once.js';
import { type Sink, streamSink } from '../sinks.js';
import { AffectedFiles } from './affected-files.js';
import { watchChanges } from './changes.js';
import { type Cause, chooseFiles } from './choose.js';
import { Controls, type Order } from './controls.js';
import { Filters } from './filters.js';
import { GeneratedFiles } from './generated-files.js';
import { type Concern, Interrupter } from './interrupter.js';
import { KeptGlobalSetup } from './kept-global-setup.js';
import { readKeys } from './keys.js';
import { generatedNote, heading, hint, noFeatureMatches } from './messages.js';
import { RunHistory } from './run-history.js';

/** Editors save in several steps, and tools change many files at once. */
const SETTLE = 15;
const BY_KEY = 'interrupted by a key';

interface WatchSetup {
  call: CommandLine;
  setup: Setup;
  reporters: Reporters;
}

class Watcher {
  private readonly affected = new AffectedFiles();
  private readonly history = new RunHistory();
  private readonly filters = new Filters();
  private readonly generated = new GeneratedFiles();
  private readonly globalSetup = new KeptGlobalSetup();
  private readonly quit = new AbortController();
  private readonly controls = new Controls(this.filters, {
    run: (order) => ((this.order = order), this.interrupt(BY_KEY)),
    pause: () => this.interrupt(BY_KEY),
    resume: () => ((this.owesHint = true), this.wake()),
    quit: () => this.stop('quit'),
  });
  private readonly changed = new Set<string>();
  private order: Order | undefined = 'all';
  /** An interrupted run may have left files. */
  private mustResume = false;
  private owesHint = false;
  private staleSetup = false;
  /** That of the run under way. */
  private interrupter: Interrupter | undefined;
  private wake = (): void => {};

  constructor(private readonly session: WatchSetup) {}

  async run(signal: AbortSignal): Promise<void> {
    const { session, controls } = this;
    const changes = await watchChanges(session.setup.cwd, (file, isNew) => this.onChange(file, isNew), complain);
    if (signal.aborted) this.stop(signal.reason);
    signal.addEventListener('abort', () => this.stop(signal.reason));
    const releaseKeys = readKeys(controls);
    try {
      for (let first = true; !this.quit.signal.aborted; first = false) {
        await this.round(first);
        changes.include([...this.affected.files(), ...session.setup.modules.files()]);
        await this.untilThereIsWork();
      }
    } finally {
      controls.closePrompt();
      releaseKeys();
      await this.globalSetup.stop();
      await changes.close();
    }
  }

  private get sink(): Sink {
    return streamSink(this.session.reporters.aside);
  }

  private say(text: string): void {
    this.sink.write(`${text}\n`);
    this.owesHint = true;
  }

  private stop(reason: unknown): void {
    this.quit.abort(reason);
    this.interrupt(reason);
  }

  private interrupt(reason: unknown): void {
    this.interrupter?.interrupt(reason);
    this.wake();
  }

  private onChange(file: string, isNew: boolean): void {
    if (isNew) this.affected.noteNew(file);
    if (this.affected.matters(file) && !this.generated.note(file, isNew)) return;
    this.changed.add(file);
    this.interrupter?.noteChange(file, this.generated.patienceWith(file));
    this.wake();
  }

  /** While a prompt is open, changes wait. */
  private async untilThereIsWork(): Promise<void> {
    const { controls } = this;
    while (!this.quit.signal.aborted) {
      const isRunDue = this.order !== undefined || this.mustResume;
      if (controls.isAsking) controls.showPrompt(this.sink);
      else if (isRunDue || this.changed.size > 0) {
        await new Promise((resolve) => setTimeout(resolve, SETTLE));
        if (controls.isAsking) continue;
        return;
      } else if (this.owesHint) {
        this.sink.write(`\n${hint(this.filters)}\n`);
        this.owesHint = false;
      }
      await new Promise<void>((resolve) => (this.wake = resolve));
    }
  }

  private changesSetup(changed: string[]): boolean {
    const { cwd, modules, projects } = this.session.setup;
    const own = new Set([...CONFIG_NAMES.map((name) => join(cwd, name)), ...modules.files()]);
    // Such a file may make a folder a project, or change a project's name.
    const marksProject = (file: string): boolean =>
      projects.length > 0 && ['package.json', ...CONFIG_NAMES].includes(basename(file));
    return changed.some((file) => own.has(file) || marksProject(file));
  }

  private worthALook(changed: string[]): string[] {
    return changed.filter((file) => this.affected.matters(file) && !this.affected.snapshots.isAsWritten(file));
  }

  private concernOf(files: string[]): Concern {
    const changed = this.worthALook(files);
    if (this.changesSetup(files) || this.affected.isKnownToReach(changed)) return 'certain';
    return changed.length > 0 ? 'possible' : 'none';
  }

  private async refreshSetup(): Promise<void> {
    const { session } = this;
    this.staleSetup = true;
    await this.globalSetup.stop();
    const setup = await readSetup(session.setup.cwd, session.call.flags);
    Object.assign(session, { setup, reporters: await prepareReporters(setup, true) });
    this.staleSetup = false;
  }

  /** Takes the changes so far, but for those that the specs have made themselves. */
  private takeChanges(): string[] {
    const all = [...this.changed];
    this.changed.clear();
    const generated = all.filter((file) => this.generated.isGenerated(file));
    // It is a guess, so the user hears of it.
    if (this.concernOf(generated) === 'certain') this.say(`\n${generatedNote(this.session.setup.cwd, generated)}`);
    return all.filter((file) => !generated.includes(file));
  }

  /** Runs what a key, the changes or an interrupted run ask for. */
  private async round(first: boolean): Promise<void> {
    const { order, mustResume } = this;
    // An update runs alone, so that it overwrites no snapshot that nobody has seen fail.
    const isUpdate = order === 'update';
    const all = isUpdate ? [] : this.takeChanges();
    const changed = this.worthALook(all);
    this.order = undefined;
    this.mustResume &&= isUpdate;
    const isSetupDue = this.changesSetup(all) || (this.staleSetup && (order !== undefined || changed.length > 0));
    if (!isSetupDue && (this.staleSetup || (!order && !mustResume && changed.length === 0))) return;

    const interrupter = (this.interrupter = new Interrupter((files) => this.concernOf(files)));
    try {
      if (isSetupDue) await this.refreshSetup();
      await this.runSpecs({ order: isSetupDue ? 'all' : order, changed }, first, interrupter);
    } catch (error) {
      if (first && !(error instanceof NothingToRun)) throw error;
      if (error instanceof NothingToRun && this.filters.grep) this.say(noFeatureMatches);
      else complain(error);
      this.owesHint = true;
    } finally {
      this.interrupter = undefined;
      interrupter.close();
      this.history.end(interrupter.signal.aborted);
      this.mustResume ||= interrupter.signal.aborted;
    }
  }

  private async runSpecs(cause: Cause, first: boolean, interrupter: Interrupter): Promise<void> {
    const { affected, filters, generated, history } = this;
    const { call, setup, reporters } = this.session;
    const { signal } = interrupter;
    const request = toRequest(setup, call.operands, reporters.aside);
    const { execution } = request;
    const { grep } = filters;
    execution.trackDependencies = true;
    execution.grep = grep ?? execution.grep;
    execution.updateSnapshots ||= cause.order === 'update';
    request.lastFailed &&= first;

    const choose = (all: Job[]): Job[] => {
      const choice = chooseFiles(all, cause, { affected, filters, history });
      const { jobs } = choice;
      const line = heading(setup.cwd, cause, choice, filters);
      if (line && !first) this.say(`\n${line}${jobs.length > 0 ? '\n' : ''}`);
      this.owesHint ||= first;
      affected.expect(all, jobs);
      if (jobs.length > 0) history.begin(jobs, grep !== undefined);
      return jobs.map((job) => ({ ...job, seeds: { ...job.seeds, ...history.failingSeeds } }));
    };
    const learn = (event: RunEvent): void => {
      affected.learn(event);
      history.learn(event, signal.aborted);
      if (event.type === 'result' || event.type === 'fileDone') interrupter.noteProgress();
    };
    const executor: Executor = (plan, emit) => {
      generated.runStarts();
      const running = executeInWorkers(plan, (event) => (learn(event), emit(event)), signal);
      return running.finally(() => generated.runEnds(signal.aborted));
    };
    try {
      const globalSetup = await this.globalSetup.forRun(setup, reporters, this.quit.signal);
      const wrote = (path: string): void => affected.snapshots.noteWritten(path);
      await runOnce(request, reporters, {
        executor,
        choose,
        globalSetup,
        wrote,
        signal,
        isPartial: grep !== undefined,
      });
    } finally {
      prepareWorker(execution);
    }
  }
}

/** Runs everything, and then what each change reaches, until a key or a signal ends it. */
export const watch = (session: WatchSetup, signal: AbortSignal): Promise<void> => new Watcher(session).run(signal);
