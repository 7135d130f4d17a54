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
export { answers, rejects, resolves, returns, throws } from '../mock/answers.js';
export { atLeast, atMost, between } from '../mock/counts.js';
export type { Mock } from '../mock/mock-type.js';
export { mock, spy } from '../mock/mock.js';
export { each, table } from '../spec/data/sources.js';
export {
  dependsOn,
  only,
  pending,
  retry,
  skip,
  skipIf,
  soft,
  stepwise,
  tag,
  timeout,
  title,
} from '../spec/directives.js';
export { notThrown, thrown } from '../spec/exceptions.js';
export { old } from '../spec/old.js';
export { Specification } from '../spec/specification.js';
export { autoCleanup, output, skipNow, stopRun, tempDir } from '../spec/while-running.js';
export type { Config } from '../config/config-type.js';

installOnNode();
