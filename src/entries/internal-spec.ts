// What compiled specifications import. Not for people: it changes with the compiler.
import { compiler } from '../spec/specification.js';

export * from './internal-assert.js';
export { asserted, concludeCall, concludeCheck, concludeValue, refuse } from '../check/assertions.js';
export { conditions } from '../check/callbacks.js';
export { combined, judge, judgeCall, judgeWith, made, threw } from '../check/condition.js';
export { differs, settled, truth, vettingProbe } from '../check/truth.js';
export { inTurn } from '../mock/answers.js';
export { begin, interact, line, notMock } from '../mock/lines.js';
export { named } from '../mock/mock.js';
export { collect, enter } from '../spec/frame.js';
export { keep, kept } from '../spec/old.js';
export { define, defineData, direct, superFixture } from '../spec/registry.js';

compiler.seen = true;
