import { inspect, types } from 'node:util';
import { framesOf, originOf } from '../../check/stack.js';
import type { Setup } from '../../config/read-config.js';
import { settingsOf } from '../../config/settings.js';
import { show } from '../../config/show.js';
import { LONGEST_TIMER, real } from '../../core/timers.js';
import { UsageError } from '../../core/usage-error.js';
import { isError } from '../../core/values.js';
import { nameOf } from '../../loader/paths.js';
import type { Failure } from '../../model/report.js';
import type { GlobalSetup } from '../../runner/run.js';
import { type Variables, restoreVariables } from '../../config/variables.js';
import { SetupScope } from './scope.js';

/** Milliseconds, unless the run's `timeout` is longer or the module exports one. Servers take a while to start. */
const LEAST_TIME = 30_000;

interface Step {
  scope: SetupScope;
  file: string;
  /** What a message calls it. */
  label: string;
  timeout: number;
  work(): unknown;
}

/** The modules of `globalSetup`, which run in this process around all workers. */
export class GlobalSetupModules implements GlobalSetup {
  /** The outer configuration's, and then each project's. */
  private readonly scopes: SetupScope[];
  private readonly started = new Set<SetupScope>();
  private readonly teardowns: Step[] = [];
  private readonly failures: Failure[] = [];
  /** The file whose code was called last. */
  private latest: string | undefined;
  private environment: NodeJS.ProcessEnv | undefined;

  constructor(private readonly setup: Setup) {
    const outer = new SetupScope(setup);
    this.scopes = [outer, ...setup.projects.map((project) => new SetupScope(setup, { project, outer }))];
  }

  /** Starts what is not up yet. It stops at the first failure, or when the signal aborts. */
  async start(projects: string[], signal?: AbortSignal): Promise<boolean> {
    const scopes = this.scopes.filter(
      (scope) => !this.started.has(scope) && (scope.name === undefined || projects.includes(scope.name)),
    );
    this.environment ??= { ...process.env };
    const steps: Step[] = [];
    for (const scope of scopes) {
      scope.forgetChanges();
      for (const file of scope.files) steps.push(await this.load(scope, file));
    }
    for (const step of steps) {
      if (signal?.aborted) return true;
      const ended = await this.performInScope(step);
      if (!ended || !this.keepTeardown(step, ended.value)) return false;
      if (step.file === step.scope.files.at(-1)) this.started.add(step.scope);
    }
    return true;
  }

  variablesFor(project?: string): Variables {
    return this.scopes.find(({ name }) => name === project)!.changes;
  }

  /** Runs every teardown, the latest first, and puts `process.env` back. */
  async stop(): Promise<void> {
    for (let step; (step = this.teardowns.pop());) await this.performInScope(step);
    this.started.clear();
    if (!this.environment) return;
    restoreVariables(this.environment);
    this.environment = undefined;
  }

  takeFailures(): Failure[] {
    return this.failures.splice(0);
  }

  /** For an error that nothing caught, as in a server that a set-up has started. */
  recordUncaught(error: unknown): void {
    this.record(
      error,
      this.latest ?? this.scopes.flatMap(({ files }) => files)[0],
      'work that a global set-up started',
    );
  }

  private async load(scope: SetupScope, file: string): Promise<Step> {
    const { cwd, config } = this.setup;
    const {
      default: work,
      teardown,
      timeout = Math.max(LEAST_TIME, settingsOf(config).timeout),
    } = await scope.within(() => scope.modules.exportsOf(file));
    const name = nameOf(cwd, file);
    if (typeof work !== 'function' || types.isGeneratorFunction(work))
      throw new UsageError(
        `${name} must default-export a function, such as \`export default async () => { …; return () => stop(); }\`, but exports ${show(work)}.`,
      );
    if (typeof teardown === 'function')
      throw new UsageError(
        `${name} exports teardown(), which Tuvok would never call. Return it from the default export, and do not export it.`,
      );
    if (typeof timeout !== 'number' || !(timeout > 0))
      throw new UsageError(`${name}: the export timeout must be milliseconds above 0, but is ${show(timeout)}.`);
    return {
      scope,
      file,
      label: `the global set-up ${name}`,
      timeout: config.debug ? Infinity : timeout,
      work: () => work(),
    };
  }

  private keepTeardown(step: Step, returned: unknown): boolean {
    if (typeof returned === 'function')
      this.teardowns.push({ ...step, label: `the teardown of ${step.label}`, work: () => returned() });
    else if (typeof returned === 'object' && returned !== null) {
      const message = `It returned ${show(returned)}, which Tuvok would not release. Return a function that does, or nothing.`;
      this.failures.push({ kind: 'misuse', message, file: step.file, line: 1, column: 1, context: [step.label] });
      return false;
    }
    return true;
  }

  private performInScope(step: Step): Promise<{ value: unknown } | undefined> {
    return step.scope.within(() => this.perform(step));
  }

  /** Gives what the step returned, unless it failed. */
  private perform({ file, label, timeout, work }: Step): Promise<{ value: unknown } | undefined> {
    this.latest = file;
    return new Promise((resolve) => {
      const end = (result?: { value: unknown }): void => {
        real.clearTimeout(timer);
        process.off('beforeExit', stuck);
        resolve(result);
      };
      const fail = (message: string): void => {
        this.failures.push({ kind: 'timeout', message, file, line: 1, column: 1 });
        end();
      };
      const stuck = (): void =>
        fail(`Timed out: ${label} waits for a promise that nothing can settle any more. Look at what it awaits.`);
      const late = `Timed out: ${label} did not finish within its limit of ${timeout} ms.\nIf it needs longer, write \`export const timeout = ms\` in that file.`;
      const timer = real.setTimeout(fail, Math.min(timeout, LONGEST_TIMER), late).unref();
      process.on('beforeExit', stuck);
      (async () => work())().then(
        (value) => end({ value }),
        (error: unknown) => (this.record(error, file, label), end()),
      );
    });
  }

  private record(error: unknown, file: string, context: string): void {
    const { stack: style } = settingsOf(this.setup.config);
    const cause = isError(error) && error.cause !== undefined ? `\ncaused by ${String(error.cause)}` : '';
    this.failures.push({
      kind: 'exception',
      message: isError(error) ? String(error) + cause : `A value that is not an Error was thrown: ${inspect(error)}`,
      ...(originOf(error) ?? { file, line: 1, column: 1 }),
      stack: style === 'none' ? [] : framesOf(error, style).map(({ text }) => text),
      context: [context],
    });
  }
}
