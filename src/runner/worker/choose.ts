// Chooses a file's tests, and reads no more of their data than that needs.
import type { Steps } from '../../lifecycle/maybe-async.js';
import { readRows } from '../../lifecycle/read-rows.js';
import type { Spec } from '../../lifecycle/test.js';
import type { Job, Selector } from '../plan.js';
import type { WorkerContext } from './context.js';
import { type Candidate, identify, mayHaveId, pointedAt, schedule, select } from './select.js';

export interface Choice {
  /** One list for each class, in the order of running. */
  classes: Candidate[][];
  /** The job's locations that select nothing. */
  unmatched: Selector[];
}

const unreadOf = (candidates: Candidate[]): Candidate[] => candidates.filter(({ test }) => test.unread);

function isNarrowed({ execution, focused }: WorkerContext, job: Job, specs: Spec[]): boolean {
  const { grep, tag, excludeTag } = execution;
  if (focused || job.selectors || job.ids || grep || tag.length > 0 || excludeTag.length > 0) return true;
  return specs.some(({ tests }) => tests.some(({ isFocused }) => isFocused));
}

/** A name that repeats gets a number, so a chosen test's id depends on earlier rows that may have its name. */
function mayShareName(all: Candidate[], chosen: Candidate[], file: string): Candidate[] {
  return unreadOf(all).filter((unread) =>
    chosen.some(({ order, id }) => order > unread.order && mayHaveId(unread, file, id)),
  );
}

/** The choice, or the features whose rows must be read before it can be made. */
function tryToChoose(context: WorkerContext, job: Job, specs: Spec[], isProbe: boolean): Choice | Candidate[] {
  const { execution } = context;
  const all = identify(job.name, specs);
  const matching = select(all, job, execution);
  // In CI `@only` fails instead of narrowing.
  const focused = execution.ci ? [] : matching.filter(({ test }) => test.isFocused);
  let unread = unreadOf(job.ids ? matching : focused);
  if (unread.length > 0) return unread;
  if (focused.length > 0) context.focus();

  const chosen = context.focused && !execution.ci ? focused : matching;
  unread = isProbe && !job.selectors ? [] : unreadOf(chosen);
  if (unread.length > 0) return unread;
  const classes = isProbe ? [] : schedule(all, chosen, execution.seed);
  if (chosen.length < all.length) {
    unread = [...unreadOf(classes.flat()), ...mayShareName(all, classes.flat(), job.name)];
    if (unread.length > 0) return unread;
  }
  return { classes, unmatched: job.selectors?.filter((each) => pointedAt(all, job.name, each).length === 0) ?? [] };
}

/** A probe only learns whether the file narrows the run, and whether its locations select something. */
export function* chooseTests(context: WorkerContext, job: Job, specs: Spec[], isProbe: boolean): Steps<Choice> {
  if (!isProbe && !isNarrowed(context, job, specs)) yield* readRows(specs);
  for (;;) {
    const choice = tryToChoose(context, job, specs, isProbe);
    if (!Array.isArray(choice)) return choice;
    const wanted = new Set(choice.map(({ test }) => test));
    yield* readRows(specs, (test) => wanted.has(test));
  }
}
