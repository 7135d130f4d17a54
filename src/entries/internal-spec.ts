// What compiled specifications import. Not for people: it changes with the compiler.
import { hostedTopLevel } from '../hosts/runners/lifetimes.js';
import { topLevel } from '../lifecycle/top-level.js';
import { compiler } from '../spec/specification.js';

export * from './internal-assert.js';
export {
  asserted,
  asserted as verified,
  concludeCall,
  concludeCheck,
  concludeValue,
  refuse,
} from '../check/assertions.js';
export { conditions } from '../check/callbacks.js';
export { combined, judge, judgeCall, judgeWith, made, threw } from '../check/condition.js';
export { isInHelper, mayBeAbsent, notAsync, notByIdentity, notSwallowing } from '../check/guards.js';
export { now } from '../check/scope.js';
export { differs, settled, truth, vettingProbe } from '../check/truth.js';
export { discarded, notAwaited, notIgnored, notStarted } from '../check/dropped-values.js';
export { lastStep, waitingFor } from '../check/wait-for.js';
export { inTurn } from '../mock/answers.js';
export { begin, interact, line } from '../mock/interaction.js';
export { notCalledMock, notAnsweredMock, notMock, notStepOnMock } from '../mock/misuse-guards.js';
export { named } from '../mock/mock.js';
export { nest } from '../mock/nesting.js';
export { declareModuleMock } from '../extensions/mock-module/declare.js';
export { namedFixture } from '../extensions/fixture/define.js';
export { addGenerated } from '../extensions/generated-rows/generated.js';
export { snapshotAt } from '../extensions/snapshots/call-site.js';
export { enter } from '../spec/feature-body.js';
export { collect } from '../spec/feature-call.js';
export { keep, kept } from '../spec/old.js';
export { define, defineData, direct, superSetupCall } from '../spec/registry.js';
export { awaiting } from '../lifecycle/awaits.js';

compiler.seen = true;
// Tuvok's own runner has its own.
topLevel.setup ??= hostedTopLevel;
