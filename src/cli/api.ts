import { realpathSync, statSync } from 'node:fs';
import { UsageError } from '../core/usage-error.js';
import type { Report } from '../model/report.js';
import type { Executor, Reader } from '../runner/plan.js';
import { executeInWorkers } from '../runner/pool/pool.js';
import { runSpecs } from '../runner/run.js';
import type { Config } from '../config/options.js';
import { hasGlobalSetup, readSetup } from '../config/read-config.js';
import { prepareReporters } from './reporters.js';
import { listOf } from '../config/kinds.js';
import { GlobalSetupModules } from './global-setup/modules.js';
import { toRequest } from './request.js';
import { show } from '../config/show.js';
import { checkConfig } from '../config/values.js';

/** Plugins and extensions hold functions, which cannot be sent to a worker: they belong in the configuration file. */
export interface RunOptions extends Omit<Config, 'watch' | 'plugins' | 'extensions'> {
  /** Default: the working directory. */
  cwd?: string;
  /** As on the command line. */
  locations?: string | readonly string[];
  reader?: Reader;
  executor?: Executor;
  /** Ends the run early. The report holds what ran. */
  signal?: AbortSignal;
}

const OWN: Record<string, [wants: string, accepts: (value: unknown) => boolean]> = {
  cwd: [
    'a folder',
    (value) => typeof value === 'string' && Boolean(statSync(value, { throwIfNoEntry: false })?.isDirectory()),
  ],
  locations: ['a list of strings', (value) => [value].flat().every((item) => typeof item === 'string')],
  reader: ['an object with a method read', (value) => typeof Object(value).read === 'function'],
  executor: ['a function', (value) => typeof value === 'function'],
  signal: ['an AbortSignal', (value) => value instanceof AbortSignal],
  plugins: ['given in tuvok.config.ts, where workers can load them', () => false],
  extensions: ['given in tuvok.config.ts, where workers can load them', () => false],
  watch: ['left to the command line', (value) => value === false],
};

function check(options: RunOptions): Config {
  if (typeof options !== 'object' || options === null || Array.isArray(options))
    throw new UsageError(`run() takes an object, such as { locations: ['specs'] }, but got ${show(options)}.`);
  for (const [key, [wants, accepts]] of Object.entries(OWN)) {
    const value = options[key as keyof RunOptions];
    if (value !== undefined && !accepts(value))
      throw new UsageError(`run(): ${key} must be ${wants}, but is ${show(value)}.`);
  }
  return checkConfig(options, 'run()', Object.keys(OWN));
}

/**
 * Runs specs as `npx tuvok` does, and returns the JSON report. It prints nothing unless `reporter` is given here.
 * It rejects, with an error named `UsageError`, where the command line would exit with 2.
 */
export async function run(options: RunOptions = {}): Promise<Report> {
  const overrides = check(options);
  const setup = await readSetup(realpathSync(options.cwd ?? '.'), { reporter: [], ...overrides });
  const reporters = await prepareReporters(setup, false);
  const { reader, executor = executeInWorkers, signal } = options;
  const request = toRequest(setup, listOf(options.locations), reporters.aside);
  const globalSetup = hasGlobalSetup(setup) ? new GlobalSetupModules(setup) : undefined;
  return runSpecs(request, { reporter: reporters.create(), globalSetup, reader, executor, signal });
}
