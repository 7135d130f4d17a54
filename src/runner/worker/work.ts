import { type Plugin, use } from '../../core/plugins.js';
import { settings } from '../../core/settings.js';
import type { Loader } from '../../loader/loader.js';
import { saveBundleCache } from '../../loader/cache/bundle-cache.js';
import { takeLatecomers } from '../../spec/registry.js';
import { withNote, withOutput } from '../output.js';
import { nameOf } from '../paths.js';
import { type Start, loadLimit } from '../protocol.js';
import { WorkerContext } from './context.js';
import { Globals } from './globals.js';
import { LINGER } from './handles.js';
import type { Link } from './journal.js';
import { loadFailure, loaderFor } from './load.js';
import { FileRunner } from './run-file.js';
import { handleUncaught } from './uncaught-handlers.js';

const TOO_LATE =
  'This specification was defined after its file had loaded, so it did not run. Put `await` before the work that defines it.';

/** Loads the plugins and the set-up files. Without them no result could be trusted, so a failure stops the run. */
async function setUp(context: WorkerContext, loader: Loader): Promise<void> {
  const { journal, execution } = context;
  const { pluginsFrom, setupFiles, cwd } = execution;
  for (const file of pluginsFrom ? [pluginsFrom, ...setupFiles] : setupFiles) {
    context.file = nameOf(cwd, file);
    journal.begin({ type: 'setup', file: context.file }, loadLimit(execution));
    try {
      const module = (await loader.load(file)) as { default: { plugins: Plugin[] } };
      if (file === pluginsFrom) for (const plugin of module.default.plugins) use(plugin);
    } catch (error) {
      const failure = loadFailure(context, error);
      if (failure) context.error(failure);
      return context.stop('the set-up failed');
    } finally {
      if (execution.trackDependencies)
        journal.add({ type: 'dependencies', dependencies: [file, ...loader.dependenciesOf(file)] });
    }
    context.handles.noteAfter(context.file);
    context.globals = new Globals();
  }
}

async function runJobs(context: WorkerContext, files: FileRunner, start: Start, link: Link): Promise<void> {
  if (start.probes.length > 0 && !context.stopped) {
    let matched = true;
    for (const job of start.probes) matched = (await files.probe(job)) && matched;
    context.journal.urge({ type: 'probed' });
    if (!matched) return;
  }
  if (start.first && !context.stopped) await files.run(start.first.job, start.first.finished);
  for (let jobNumber; start.jobs.length > 0 && !context.stopped && (jobNumber = link.takeJobNumber()) !== undefined;)
    if (!start.broken.includes(start.jobs[jobNumber].name)) await files.run(start.jobs[jobNumber]);
}

/** A worker's whole life. */
export async function work(start: Start, link: Link): Promise<void> {
  const { execution } = start;
  Object.assign(settings, { style: execution.explain, width: execution.width, full: execution.full });
  const loader = loaderFor(execution);
  const coverage = execution.coverage
    ? await (await import('../../loader/coverage/collect.js')).startCoverage(loader)
    : undefined;
  const context = new WorkerContext(start, link);
  const { journal } = context;
  context.restoreListeners = handleUncaught((error, origin) => {
    const failure = context.describe(error);
    const note = `${origin} outside any feature, during or after ${context.file}.`;
    if (failure) context.error(withOutput(withNote(failure, note), context.capture.peek()));
  });

  context.globals = new Globals();

  await setUp(context, loader);
  await runJobs(context, new FileRunner(context, loader), start, link);

  journal.begin({ type: 'between' }, loadLimit(execution));
  loader.flush();
  if (execution.cache && !coverage) saveBundleCache(execution.cwd);
  if (!execution.list) {
    journal.renew(execution.timeout && execution.timeout + LINGER);
    const leaks = await context.handles.linger(link.release);
    // The prompt holds handles of its own.
    if (!execution.debug) for (const leak of leaks) context.leak(leak);
  }
  for (const { file, line, column } of takeLatecomers())
    context.error({ kind: 'misuse', message: TOO_LATE, file, line, column });
  journal.renew(0);
  if (coverage) journal.add({ type: 'coverage', data: await coverage.take() });
  journal.begin({ type: 'exiting' }, execution.timeout);
}
