import { loaderAccess } from '../../core/modules.js';
import { attempt, isError } from '../../core/values.js';
import { type Report, watchExceptions } from '../../dom/exceptions.js';
import { ExecutionState } from '../../lifecycle/execution-state.js';
import { nextMacrotask } from '../../lifecycle/maybe-async.js';
import { entryOfDom } from '../environments.js';
import { rootOf } from '../jobs.js';
import { loadLimit } from '../protocol.js';
import type { WorkerContext } from './context.js';

const WHERE = 'a listener or a timer of the DOM';

/** As in a browser, the code that dispatched the event goes on. */
const reporterFor =
  (context: WorkerContext): Report =>
  (error) => {
    const state = ExecutionState.current();
    if (state) state.recordThrown(error, { context: [WHERE] });
    else context.reportUnclaimed(error, `An exception in ${WHERE},`);
  };

/** For a DOM that the user's own code has made global. */
export function watchUsersDom(context: WorkerContext): void {
  if (!('document' in globalThis) || context.page) return;
  watchExceptions(
    attempt(() => Reflect.get(globalThis, 'document')),
    reporterFor(context),
  );
}

/** Gives the worker its window, if its files ask for one. */
export async function openEnvironment(context: WorkerContext): Promise<void> {
  const { environment, environmentOptions } = context.execution;
  if (environment === 'node') return;
  context.journal.begin({ type: 'environment', name: environment }, loadLimit(context.execution));
  // Node makes the classes of `fetch` at their first use, from the global `Event`, which is about to be the DOM's.
  void Response;
  const { Page } = await import('../../dom/page.js');
  const open =
    environment === 'jsdom'
      ? (await import('../../dom/jsdom.js')).openJsdom
      : (await import('../../dom/happy-dom.js')).openHappyDom;
  try {
    const dom = open(entryOfDom(environment, rootOf(context.execution))!, environmentOptions);
    // Its `load` event must not reach the first file alone.
    await nextMacrotask();
    context.page = new Page(
      dom,
      reporterFor(context),
      () => context.session?.isSequence ?? false,
      context.execution.failOnLeaks,
    );
  } catch (error) {
    const cause = (isError(error) ? error.message : String(error)).replace(/\.?$/, '.');
    return context.refuseRun(
      `${environment} does not start: ${cause} Check environmentOptions, and that its version runs on Node ${process.versions.node}.`,
    );
  }
  const { page } = context;
  context.interceptors.push(page.interceptor);
  loaderAccess.keepGlobalChanges = () => page.keepChanges();
  // The page is reset after each file, so a module that has added to it must run again.
  context.execution.isolate = 'modules';
}
