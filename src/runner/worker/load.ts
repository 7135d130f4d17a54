import { signalOf } from '../../check/signals.js';
import { isSpecName } from '../../compiler/spec-code/quick-look.js';
import type { Place } from '../../core/site.js';
import type { Spec } from '../../lifecycle/test.js';
import type { Failure } from '../../model/report.js';
import { type Loader, createLoader } from '../../loader/loader.js';
import { readSource } from '../../loader/read.js';
import { collectFile } from '../../spec/collect.js';
import { rootOf } from '../jobs.js';
import { withOutput } from '../output.js';
import { nameOf } from '../../loader/paths.js';
import type { Execution, Job } from '../plan.js';
import { loadLimit } from '../protocol.js';
import type { WorkerContext } from './context.js';
import { nodeTestStandIn } from './node-test.js';

export interface Loaded {
  specs: Spec[];
  /** The reason of a top-level `skipNow()`. */
  skipped?: string;
  failed: boolean;
  /** Unless it was reported as it happened. */
  failure?: Failure;
  output: string;
}

/** `runtime` has Tuvok's own modules, by the names that specs import. */
export function loaderFor(
  execution: Execution,
  runtime: Record<string, object>,
  refuseRun: (message: string) => void,
): Loader {
  let nodeTest: object | undefined;
  const { cache, explain, debug, locals, coverage, sources, alias, define, env, environment } = execution;
  const named = new Set(execution.namedSpecs);
  return createLoader({
    root: rootOf(execution),
    cache,
    compile: { explain, inspect: debug ? 'debug' : locals ? 'locals' : undefined },
    isSpec: (file: string) => isSpecName(file) || named.has(file),
    provided: {
      ...runtime,
      get 'node:test'() {
        return (nodeTest ??= nodeTestStandIn());
      },
    },
    sources: sources && new Map(Object.entries(sources)),
    coverage,
    bundler: { alias, define, configuredVariables: Object.keys(env), hasDom: environment !== 'node' },
    refuseRun,
  });
}

export function loadFailure(context: WorkerContext, error: unknown): Failure | undefined {
  const signal = signalOf(error);
  if (signal?.kind === 'stop') context.stop(`stopRun: ${signal.reason}`);
  const failure = context.describe(error);
  const place = (error as { place?: Place } | undefined)?.place;
  const kind = failure?.kind === 'misuse' ? 'misuse' : 'load';
  return (
    failure && withOutput({ ...failure, ...(typeof place?.line === 'number' && place), kind }, context.capture.take())
  );
}

function noSpecification({ file }: Job, { sources }: Execution): Failure | undefined {
  if (/^\s*(?:export\s+(?:default\s+)?)?abstract\s+class\b/m.test(sources?.[file] ?? readSource(file)))
    return undefined;
  const message =
    "This spec file defines no specification. Write `class … extends Specification`, imported from 'tuvok'.";
  return { kind: 'misuse', message, file, line: 1, column: 1 };
}

export async function loadSpecFile(context: WorkerContext, job: Job, load: () => Promise<unknown>): Promise<Loaded> {
  const { journal, capture, execution } = context;
  context.file = job.name;
  journal.begin({ type: 'load', file: job.name }, loadLimit(execution));
  try {
    const collected = await context.unlessInterrupted(collectFile(job.file, load));
    if (!collected) return { specs: [], failed: true, output: '' };
    const { specs, skipped, onlyBases } = collected;
    const failure =
      specs.length === 0 && skipped === undefined && !onlyBases ? noSpecification(job, execution) : undefined;
    return {
      specs,
      skipped,
      failure,
      failed: Boolean(failure),
      output: capture.take(),
    };
  } catch (error) {
    const failure = loadFailure(context, error);
    if (failure && nameOf(execution.cwd, failure.file) !== job.name)
      failure.context = [`a module that ${job.name} imports`];
    return { specs: [], failure, failed: true, output: '' };
  }
}
