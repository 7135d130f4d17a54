import { signalOf } from '../../check/signals.js';
import type { Config } from '../../config/options.js';
import { loaderAccess } from '../../core/modules.js';
import { use } from '../../core/plugins.js';
import { isText } from '../../core/values.js';
import { logChecks } from '../../extensions/log-checks.js';
import type { SessionOptions } from '../../lifecycle/session-options.js';
import { outerSetup, topLevel } from '../../lifecycle/top-level.js';
import { interceptorFor } from '../../lifecycle/user-extension.js';
import { realPath } from '../../loader/disk.js';
import type { Loader } from '../../loader/loader.js';
import { nameOf } from '../../loader/paths.js';
import { loadLimit } from '../protocol.js';
import type { WorkerContext } from './context.js';
import { watchUsersDom } from './environment.js';
import { Globals } from './globals.js';
import { loadFailure } from './load.js';

const SET_UP_FAILED = 'the set-up failed';

function install({ interceptors }: WorkerContext, { plugins = [], extensions = [] }: Config, file: string): void {
  for (const plugin of plugins) use(plugin);
  extensions.forEach((extension, at) => {
    const name = isText(extension.name) ? `the extension '${extension.name}'` : `extensions[${at}]`;
    interceptors.push(interceptorFor({ extension, name, place: () => ({ file, line: 1, column: 1 }) }));
  });
}

/** Gives the file's exports, or nothing if the run was ended from outside. */
async function loadForSetUp(
  context: WorkerContext,
  loader: Loader,
  file: string,
): Promise<Record<string, unknown> | undefined> {
  const { journal, execution } = context;
  try {
    return await context.unlessInterrupted(loader.load(file));
  } finally {
    if (execution.trackDependencies)
      journal.add({
        type: 'dependencies',
        dependencies: [file, ...loader.dependenciesOf(file)],
        globs: loader.globsOf(file),
      });
    watchUsersDom(context);
    context.handles.noteAfter(nameOf(execution.cwd, file));
  }
}

/** Among the fresh modules of a spec file, as a part of loading it. Every other file would fail in the same way. */
export async function loadSetupFiles(context: WorkerContext, loader: Loader): Promise<void> {
  try {
    for (const file of context.execution.setupFiles) await loadForSetUp(context, loader, file);
  } catch (error) {
    if (context.execution.isolate === 'modules' && !signalOf(error)) context.stop(SET_UP_FAILED);
    throw error;
  }
}

/**
 * Loads the plugins, the extensions and the set-up files. Without them no result could be trusted, so a failure stops
 * the run.
 */
export async function setUp(context: WorkerContext, loader: Loader, options: SessionOptions): Promise<void> {
  const { journal, execution } = context;
  const { pluginsFrom, projectPluginsFrom, cwd } = execution;
  const configurations = [pluginsFrom ? { file: pluginsFrom, index: undefined } : [], projectPluginsFrom ?? []].flat();
  const setupFiles = execution.isolate === 'modules' ? [] : execution.setupFiles;
  if (execution.logChecks) context.interceptors.push(logChecks);
  for (const [at, file] of [...configurations.map((each) => each.file), ...setupFiles].entries()) {
    context.file = nameOf(cwd, file);
    const setup = outerSetup(context.lifetime, options, file, context.file);
    topLevel.setup = () => setup;
    journal.begin({ type: 'setup', file: context.file }, loadLimit(execution));
    try {
      // The configuration runs once in a worker, as a package does.
      const endKeeping = at < configurations.length ? loaderAccess.keepGlobalChanges?.() : undefined;
      const module = await loadForSetUp(context, loader, file).finally(endKeeping);
      if (!module) return;
      context.globals = new Globals();
      if (at >= configurations.length) continue;
      const [config, { index }] = [module.default as Config, configurations[at]];
      install(context, index === undefined ? config : (config.projects![index] as Config), file);
      // An extension shares its fixtures with the specs.
      loader.modules.keep(realPath(file));
    } catch (error) {
      const failure = loadFailure(context, error);
      if (failure) context.error(failure);
      return context.stop(SET_UP_FAILED);
    }
  }
}
