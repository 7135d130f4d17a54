import type { PlannedSpec, PlannedTest } from '../../spec/contract.js';
import type { Execution, Job, Selector } from '../plan.js';
import { plainId } from '../protocol.js';
import { shuffled } from '../shuffle.js';

/** A test with its place in the file. */
export interface Candidate {
  spec: PlannedSpec;
  test: PlannedTest;
  id: string;
  /** Its id is not simply made of its names. */
  isRenamed: boolean;
  order: number;
}

// oxlint-disable-next-line no-control-regex -- an id stays on one line, and can be typed
const CONTROL = /[\0-\x1f]/g;
const escapeControl = (character: string): string => JSON.stringify(character).slice(1, -1);

export function identify(file: string, specs: PlannedSpec[]): Candidate[] {
  const repeats = new Map<string, number>();
  const candidates: Candidate[] = [];
  for (const spec of specs)
    for (const test of spec.tests) {
      const written = plainId(file, spec.name, test.name);
      const plain = written.replace(CONTROL, escapeControl);
      let id = plain;
      while (repeats.has(id)) id = `${plain} (${repeats.set(plain, repeats.get(plain)! + 1).get(plain)})`;
      repeats.set(id, 1);
      candidates.push({ spec, test, id, isRenamed: id !== written, order: candidates.length });
    }
  return candidates;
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
  return whole.length > 0 ? whole : inSpec.filter(({ id }) => id === wanted.replace(CONTROL, escapeControl));
}

/** The tests that the locations and filters ask for, in source order. */
export function select(all: Candidate[], job: Job, { grep, tag, excludeTag }: Execution): Candidate[] {
  let chosen = all;
  const keep = (test: (candidate: Candidate) => boolean): unknown => (chosen = chosen.filter(test));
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
    // A failure whose id is gone may have been renamed, so then the whole file runs.
    if (failed.length === ids.size) keep((candidate) => names.has(nameOf(candidate)));
  }
  if (grep) {
    const pattern = new RegExp(grep.source, grep.flags);
    keep(({ id, test }) => pattern.test(test.name) || pattern.test(test.feature) || pattern.test(id));
  }
  if (tag.length > 0) keep(({ test }) => test.tags.some((name) => tag.includes(name)));
  if (excludeTag.length > 0) keep(({ test }) => !test.tags.some((name) => excludeTag.includes(name)));
  return chosen;
}

/** Adds what the chosen tests of one class depend on. That always comes earlier, so one pass backwards finds it all. */
function withDependencies(tests: Candidate[], chosen: Set<Candidate>): Candidate[] {
  if (tests[0].spec.stepwise) return tests.slice(0, tests.findLastIndex((test) => chosen.has(test)) + 1);
  const needed = new Set<string>();
  const kept = tests.toReversed().filter((candidate) => {
    const { feature, name, dependsOn } = candidate.test;
    if (!chosen.has(candidate) && !needed.has(feature) && !needed.has(name)) return false;
    for (const dependency of dependsOn) needed.add(dependency);
    return true;
  });
  return kept.reverse();
}

/** Tests that `@dependsOn` links take the shuffled places of their group in source order. */
function shuffleClass(tests: Candidate[], seed: number): Candidate[] {
  if (tests[0].spec.stepwise) return tests;
  const needed = new Set(tests.flatMap(({ test }) => test.dependsOn));
  const isLinked = ({ test }: Candidate): boolean =>
    test.dependsOn.length > 0 || needed.has(test.feature) || needed.has(test.name);
  const linked = tests.filter(isLinked).reverse();
  return shuffled(tests, seed, ({ id }) => id).map((candidate) => (isLinked(candidate) ? linked.pop()! : candidate));
}

/** One list for each class, in the order of running. */
export function schedule(all: Candidate[], chosen: Candidate[], seed: number | undefined): Candidate[][] {
  const bySpec = new Map<PlannedSpec, Candidate[]>();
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
