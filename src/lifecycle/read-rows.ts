import { type Steps, wait } from './maybe-async.js';
import type { Spec, Test } from './test.js';

/** Puts their rows in place of the wanted tests that only stand for them. The data is read in source order. */
export function* readRows(specs: readonly Spec[], isWanted: (test: Test) => boolean = () => true): Steps<void> {
  for (const spec of specs) {
    if (!spec.tests.some(({ unread }) => unread)) continue;
    const tests: Test[] = [];
    for (const test of spec.tests) {
      if (!test.unread || !isWanted(test)) tests.push(test);
      else for (const row of yield* wait(test.unread.read())) tests.push(row);
    }
    spec.tests = tests;
  }
}
