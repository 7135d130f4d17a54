import { signalOf } from '../../check/signals.js';
import { isSpecName } from '../../compiler/spec-code/quick-look.js';
import type { Place } from '../../core/site.js';
import type { Failure } from '../../model/report.js';
import { type Loader, createLoader } from '../../loader/loader.js';
import { readSource } from '../../loader/read.js';
import { collectFile } from '../../spec/collect.js';
import { withOutput } from '../output.js';
import { nameOf } from '../paths.js';
import type { Execution, Job } from '../plan.js';
import { loadLimit } from '../protocol.js';
import type { WorkerContext } from './context.js';
import { provided } from './provided.js';
import { type Candidate, identify } from './select.js';

export interface Loaded {
  candidates: Candidate[];
  /** The reason of a top-level `skipNow()`. */
  skipped?: string;
  failed: boolean;
  /** Unless it was reported as it happened. */
  failure?: Failure;
  output: string;
}

export function loaderFor(execution: Execution): Loader {
  const { cwd, cache, explain, debug, locals, coverage, sources } = execution;
  const named = new Set(execution.namedSpecs);
  return createLoader({
    root: cwd,
    cache,
    compile: { explain, inspect: debug ? 'debug' : locals ? 'locals' : undefined },
    isSpec: (file: string) => isSpecName(file) || named.has(file),
    provided,
    sources: sources && new Map(Object.entries(sources)),
    coverage,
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

export async function loadSpecFile(context: WorkerContext, loader: Loader, job: Job): Promise<Loaded> {
  const { journal, capture, execution } = context;
  context.file = job.name;
  journal.begin({ type: 'load', file: job.name }, loadLimit(execution));
  try {
    const { specs, skipped, onlyBases } = await collectFile(job.file, () => loader.load(job.file));
    const failure =
      specs.length === 0 && skipped === undefined && !onlyBases ? noSpecification(job, execution) : undefined;
    return {
      candidates: identify(job.name, specs),
      skipped,
      failure,
      failed: Boolean(failure),
      output: capture.take(),
    };
  } catch (error) {
    const failure = loadFailure(context, error);
    if (failure && nameOf(execution.cwd, failure.file) !== job.name)
      failure.context = [`a module that ${job.name} imports`];
    return { candidates: [], failure, failed: true, output: '' };
  } finally {
    context.noteAfter(job.name);
  }
}
