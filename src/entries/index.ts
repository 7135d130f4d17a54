import { installOnNode } from '../check/install.js';

export { assert } from '../assert/assert.js';
export { AssertionError } from '../assert/assertion-error.js';
export { check, fail } from '../check/assertions.js';
export { eventually } from '../check/eventually.js';
export { hideFrames } from '../check/hide-frames.js';
export { subtest } from '../check/subtest.js';
export { verifyAll, verifyEach } from '../check/verify.js';
export { type Check, type Plugin, use } from '../core/plugins.js';
export {
  _,
  approx,
  containing,
  equal,
  inAnyOrder,
  instanceOf,
  like,
  matcher,
  matching,
  not,
  satisfying,
} from '../match/matchers.js';
export { jestMatchers } from '../match/jest-matchers.js';
export { answers, rejects, resolves, returns, throws } from '../mock/answers.js';
export { atLeast, atMost, between } from '../mock/counts.js';
export type { Mock, NestedMock, Patched } from '../mock/mock-type.js';
export { mock, mocked, spy } from '../mock/mock.js';
export { each, table } from '../spec/data/providers.js';
export { notThrown, thrown } from '../spec/exceptions.js';
export { old } from '../spec/old.js';
export { Specification } from '../spec/specification.js';
export { output, skipNow, stopRun } from '../lifecycle/while-running.js';
export { autoCleanup } from '../extensions/auto-cleanup.js';
export { defineDirective } from '../extensions/define-directive.js';
export { dependsOn } from '../extensions/depends-on.js';
export { fixture } from '../extensions/fixture/define.js';
export { generated } from '../extensions/generated-rows/generated.js';
export { type Clock, fakeClock } from '../extensions/clock/fake-clock.js';
export { mockModule } from '../extensions/mock-module/mock-module.js';
export { patch, spyOn } from '../extensions/patch/patch.js';
export { only } from '../extensions/only.js';
export { pending } from '../extensions/pending.js';
export { retry } from '../extensions/retry.js';
export { skip, skipIf } from '../extensions/skip.js';
export { fileSnapshot, inlineSnapshot, snapshot } from '../extensions/snapshots/matchers.js';
export { soft } from '../extensions/soft.js';
export { stepwise } from '../extensions/stepwise.js';
export { tag } from '../extensions/tag.js';
export { tempDir } from '../extensions/temp-dir.js';
export { timeout } from '../extensions/timeout.js';
export { title } from '../extensions/title.js';
export type { AttemptContext, Extension, FileContext, Outcome, SpecContext, TestContext } from '../model/extension.js';
export type { Config } from '../config/options.js';

installOnNode();
