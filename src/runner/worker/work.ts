import { loaderAccess } from '../../core/modules.js';
import { settings } from '../../core/settings.js';
import { type Steps, drive } from '../../lifecycle/maybe-async.js';
import { endIdleLifetime } from '../../lifecycle/release.js';
import type { SessionOptions } from '../../lifecycle/session-options.js';
import { outerSetup } from '../../lifecycle/top-level.js';
import { saveBundleCache } from '../../loader/cache/bundle-cache.js';
import { takeLatecomers } from '../../spec/registry.js';
import { setVariables } from '../../config/variables.js';
import { type Start, loadLimit } from '../protocol.js';
import { WorkerContext } from './context.js';
import { openEnvironment } from './environment.js';
import { Globals } from './globals.js';
import { LINGER } from './handles.js';
import type { Link } from './journal.js';
import { loaderFor } from './load.js';
import { hasFileHooks } from './file-scope.js';
import { FileRunner } from './run-file.js';
import { sessionOptions } from './session-options.js';
import { setUp } from './set-up.js';
import { handleUncaught } from './uncaught-handlers.js';

const TOO_LATE =
  'This specification was defined after its file had loaded, so it did not run. Put `await` before the work that defines it.';

function* runJobs(context: WorkerContext, files: FileRunner, start: Start, link: Link): Steps<void> {
  // `aroundFile` is around a file's load and its run together, so loading ahead would need a second worker.
  const canProbe = !(context.inspected && hasFileHooks(context));
  if (start.probes.length > 0 && !context.stopped && canProbe) {
    let matched = true;
    for (const job of start.probes) if (!context.interrupted) matched = (yield* files.probe(job)) && matched;
    context.journal.urge({ type: 'probed' });
    if (!matched || files.cannotRunFiles) return;
  }
  if (start.first && !context.stopped) yield* files.run(start.first.job, start.first.finished);
  // Under a debugger there is no other worker.
  const mayGoOn = (): boolean => start.jobs.length > 0 && !context.stopped && (!context.isSpent || context.inspected);
  for (let jobNumber; mayGoOn() && (jobNumber = link.takeJobNumber()) !== undefined;)
    if (!start.broken.includes(start.jobs[jobNumber].name)) yield* files.run(start.jobs[jobNumber]);
}

async function releaseFixtures(context: WorkerContext, options: SessionOptions): Promise<void> {
  const { lifetime, journal, execution, file } = context;
  if (!lifetime.hasWork) return lifetime.end();
  journal.begin({ type: 'releasing' }, execution.timeout);
  context.errorsWithOutput(await drive(endIdleLifetime(outerSetup(lifetime, options, file))));
}

export type Work = (start: Start, link: Link) => Promise<void>;

/** A worker's whole life. `runtime` has the modules that specs import from Tuvok. */
export async function workWith(runtime: Record<string, object>, start: Start, link: Link): Promise<void> {
  const { execution } = start;
  Object.assign(settings, { style: execution.explain, width: execution.width, full: execution.full });
  setVariables(execution.env);
  if (execution.root) process.chdir(execution.root);
  const loader = loaderFor(execution, runtime, (message) => context.refuseRun(message));
  loaderAccess.modules = loader.modules;
  const coverage = execution.coverage
    ? await (await import('../../loader/coverage/collect.js')).startCoverage(loader)
    : undefined;
  const context = new WorkerContext(start, link);
  const { journal } = context;
  context.restoreListeners = handleUncaught((error, origin) => context.reportUnclaimed(error, origin));
  await openEnvironment(context);
  // Each file's modules add their listeners anew.
  if (execution.isolate === 'modules') process.setMaxListeners(0);
  context.globals = new Globals();

  const options = sessionOptions(context);
  if (!context.stopped) await setUp(context, loader, options);
  const files = new FileRunner(context, loader, options);
  await drive(runJobs(context, files, start, link));
  await drive(files.endProbed());
  await releaseFixtures(context, options);

  journal.begin({ type: 'between' }, loadLimit(execution));
  loader.flush();
  if (execution.cache && !coverage) saveBundleCache(execution.cwd);
  if (!execution.list && !context.interrupted) {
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
