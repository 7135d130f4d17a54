import { existsSync, realpathSync } from 'node:fs';
import { resolve } from 'node:path';
import { UsageError } from '../core/usage-error.js';
import type { Reporter, ReporterFactory } from '../model/reporter.js';
import { REPORTER_NAMES, isMachineFormat, loadReporter } from '../report/formats.js';
import { readIfPossible } from '../runner/find/find.js';
import { combine } from './combine-reporters.js';
import type { Setup } from '../config/read-config.js';
import { suggest } from '../config/nearest.js';
import { settingsOf } from '../config/settings.js';
import { checkWritable, fileSink, streamSink } from './sinks.js';
import { show } from '../config/show.js';

interface Choice {
  name: string;
  /** As written. */
  file?: string;
}

export interface Reporters {
  /** Where text for people goes: not to standard output if a program reads that. */
  aside: 'stdout' | 'stderr';
  /** Fresh reporters for one run, as one. */
  create(): Reporter;
}

const LIST = '--list';

const listIds: ReporterFactory = ({ write }) => ({
  end({ results, errors }) {
    write(results.map(({ id }) => `${id}\n`).join(''));
    for (const { file, line, column, message } of errors)
      streamSink('stderr').write(`${file}:${line}:${column}: ${message}\n`);
  },
});

function parseChoice(text: string): Choice {
  const split = text.indexOf('=');
  if (split < 0) return { name: text };
  if (split === 0 || split === text.length - 1)
    throw new UsageError(`--reporter must be NAME or NAME=FILE, but is ${show(text)}.`);
  return { name: text.slice(0, split), file: text.slice(split + 1) };
}

async function factoryOf(name: string, { cwd, modules }: Setup): Promise<ReporterFactory> {
  if (name === LIST) return listIds;
  if (REPORTER_NAMES.includes(name)) return loadReporter(name);
  const path = resolve(cwd, name);
  if (!/[./\\]/.test(name)) {
    const choices = `Use ${REPORTER_NAMES.join(', ')} or the path of a module.`;
    throw new UsageError(`Unknown reporter ${show(name)}. ${`${suggest(name, REPORTER_NAMES, '')} ${choices}`.trim()}`);
  }
  if (!existsSync(path)) throw new UsageError(`There is no reporter module ${name}.`);
  const factory = await modules.defaultExport(realpathSync(path));
  if (typeof factory === 'function') return factory as ReporterFactory;
  throw new UsageError(
    `${name} must default-export a function that returns a reporter, such as ({ write }) => ({ end(report) {} }).`,
  );
}

function checkTargets(choices: Choice[], cwd: string): void {
  const machines = choices.filter(({ name, file }) => !file && isMachineFormat(name));
  if (machines.length > 1)
    throw new UsageError(
      `${machines[0].name} and ${machines[1].name} cannot share standard output. Write --reporter ${machines[1].name}=FILE.`,
    );
  const paths = new Set<string>();
  for (const { file } of choices) {
    if (!file) continue;
    const path = resolve(cwd, file);
    if (paths.has(path)) throw new UsageError(`Two reporters write to ${file}. Give each its own file.`);
    paths.add(path);
    checkWritable(path, file);
  }
}

/** Checks and loads the chosen reporters. With `speak`, one that has standard output is added if none has. */
export async function prepareReporters(setup: Setup, speak: boolean): Promise<Reporters> {
  const { cwd } = setup;
  const config = settingsOf(setup.config);
  let choices = [...new Set(config.reporter)].map(parseChoice);
  // A list must not take the place of the last run's reports.
  if (config.list) choices = choices.filter(({ name, file }) => !file && name === 'json');
  if (speak && choices.every(({ file }) => file)) choices.unshift({ name: config.list ? LIST : 'pretty' });
  const factories: ReporterFactory[] = [];
  for (const { name } of choices) factories.push(await factoryOf(name, setup));
  checkTargets(choices, cwd);
  const aside = choices.some(({ name, file }) => !file && isMachineFormat(name)) ? 'stderr' : 'stdout';
  // Live progress would be drawn over what the specs print.
  const live = config.capture && !config.debug;

  function open({ name, file }: Choice, at: number): Parameters<typeof combine>[0][number] {
    const sink = file ? fileSink(resolve(cwd, file), file) : streamSink(isMachineFormat(name) ? 'stdout' : aside);
    const context = {
      write: sink.write,
      cwd,
      columns: sink.columns,
      live,
      colour: sink.colour,
      verbosity: config.verbose,
      source: (path: string) => readIfPossible(resolve(cwd, path)),
    };
    return { name, create: () => factories[at](context), finish: sink.finish };
  }
  return { aside, create: () => combine(choices.map(open)) };
}
