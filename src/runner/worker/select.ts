import type { Spec, Test } from '../../lifecycle/test.js';
import { UniqueIds, escapeControls } from '../../model/ids.js';
import type { Execution, Job, Selector } from '../plan.js';
import { plainId } from '../protocol.js';
import { shuffled } from '../shuffle.js';

/** A test with its place in the file. One whose rows are unread is chosen if any of them might be. */
export interface Candidate {
  spec: Spec;
  test: Test;
  id: string;
  /** Its id is not simply made of its names. */
  isRenamed: boolean;
  order: number;
}

export function identify(file: string, specs: Spec[]): Candidate[] {
  const ids = new UniqueIds();
  const candidates: Candidate[] = [];
  for (const spec of specs)
    for (const test of spec.tests) {
      const written = plainId(file, spec.name, test.name);
      const id = ids.take(written);
      candidates.push({ spec, test, id, isRenamed: id !== written, order: candidates.length });
    }
  return candidates;
}

/** Whether a row that is yet unread may turn out to have this id. */
export function mayHaveId({ test, spec }: Candidate, file: string, id: string): boolean {
  if (!test.unread) return false;
  const start = plainId(file, spec.name, '');
  // An id with a backslash may hold an escape, and so differ from the name.
  return id.includes('\\') || (id.startsWith(start) && test.unread.mayBeNamed(id.slice(start.length)));
}

function atLine(all: Candidate[], line: number): Candidate[] {
  const tests: ((candidate: Candidate) => boolean)[] = [
    ({ test }) => test.rowLine === line,
    ({ spec }) => spec.line === line,
    ({ test }) => test.line <= line && line <= test.endLine,
    ({ spec }) => spec.line <= line && line <= spec.endLine,
  ];
  return tests.map((test) => all.filter(test)).find((found) => found.length > 0) ?? [];
}

export function pointedAt(all: Candidate[], file: string, selector: Selector): Candidate[] {
  if ('line' in selector) return atLine(all, selector.line);
  const inSpec = all.filter(({ spec }) => spec.name === selector.spec);
  const { feature } = selector;
  if (feature === undefined) return inSpec;
  const wanted = plainId(file, selector.spec, feature);
  const whole = inSpec.filter(({ test }) => test.feature === feature);
  // Rows may share a name, and then only their ids tell them apart.
  if (whole.length > 0) return whole;
  const id = escapeControls(wanted);
  return inSpec.filter((candidate) => candidate.id === id || mayHaveId(candidate, file, id));
}

/** The tests that the locations and filters ask for, in source order. */
export function select(all: Candidate[], job: Job, { grep, tag, excludeTag }: Execution): Candidate[] {
  let chosen = all;
  const keep = (test: (candidate: Candidate) => boolean): unknown => (chosen = chosen.filter(test));
  if (tag.length > 0) keep(({ test }) => test.tags.some((name) => tag.includes(name)));
  if (excludeTag.length > 0) keep(({ test }) => !test.tags.some((name) => excludeTag.includes(name)));
  if (job.selectors) {
    const pointed = new Set(job.selectors.flatMap((selector) => pointedAt(all, job.name, selector)));
    keep((candidate) => pointed.has(candidate));
  }
  if (job.ids) {
    const ids = new Set(job.ids);
    const failed = all.filter(({ id }) => ids.has(id));
    // Rows that share a name are told apart only by their order, which may have changed.
    const nameOf = ({ spec, test }: Candidate): string => `${spec.name}::${test.name}`;
    const names = new Set(failed.map(nameOf));
    // Also those that a tag leaves out: until they are read, their failed rows would look as if they were gone.
    const unread = all.filter((candidate) => job.ids!.some((id) => mayHaveId(candidate, job.name, id)));
    if (unread.length > 0) chosen = unread;
    // A failure whose id is gone may have been renamed, so then the whole file runs.
    else if (failed.length === ids.size) keep((candidate) => names.has(nameOf(candidate)));
  }
  if (grep) {
    const pattern = new RegExp(grep.source, grep.flags);
    keep(
      ({ id, test }) =>
        Boolean(test.unread) || pattern.test(test.name) || pattern.test(test.feature) || pattern.test(id),
    );
  }
  return chosen;
}

/** Adds what the chosen tests of one class depend on. That always comes earlier, so one pass backwards finds it all. */
function withDependencies(tests: Candidate[], chosen: Set<Candidate>): Candidate[] {
  if (tests[0].spec.isSequence) return tests.slice(0, tests.findLastIndex((test) => chosen.has(test)) + 1);
  const needed = new Set<string>();
  const kept = tests.toReversed().filter((candidate) => {
    const { feature, name, needs } = candidate.test;
    if (!chosen.has(candidate) && !needed.has(feature) && !needed.has(name)) return false;
    for (const dependency of needs) needed.add(dependency);
    return true;
  });
  return kept.reverse();
}

/** Tests that need each other take the shuffled places of their group in source order. */
function shuffleClass(tests: Candidate[], seed: number): Candidate[] {
  if (tests[0].spec.isSequence) return tests;
  const needed = new Set(tests.flatMap(({ test }) => test.needs));
  const isLinked = ({ test }: Candidate): boolean =>
    test.needs.length > 0 || needed.has(test.feature) || needed.has(test.name);
  const linked = tests.filter(isLinked).reverse();
  return shuffled(tests, seed, ({ id }) => id).map((candidate) => (isLinked(candidate) ? linked.pop()! : candidate));
}

/** One list for each class, in the order of running. */
export function schedule(all: Candidate[], chosen: Candidate[], seed: number | undefined): Candidate[][] {
  const bySpec = new Map<Spec, Candidate[]>();
  for (const candidate of all) {
    if (!bySpec.has(candidate.spec)) bySpec.set(candidate.spec, []);
    bySpec.get(candidate.spec)!.push(candidate);
  }
  let classes = [...bySpec.values()];
  if (chosen.length < all.length) {
    const wanted = new Set(chosen);
    classes = classes.map((tests) => withDependencies(tests, wanted)).filter((tests) => tests.length > 0);
  }
  if (seed === undefined) return classes;
  return shuffled(classes, seed, ([{ spec }]) => spec.name).map((tests) => shuffleClass(tests, seed));
}
