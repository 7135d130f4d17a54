import { misuse } from '../core/problems.js';

const ANSWER =
  'Give an answer with `>>`: `m.find(_) >> returns(value)`; also resolves(), throws(), rejects() and answers().';
const COUNT = 'Count calls in `then`: `1 * m.save(like({ id: 7 }))`, or `0 * m.save(..._)` for none.';
const RESET = 'Each feature starts with no calls and no answers, and each `when` has its own counts. Remove this.';

// No real interface has these names, so they are refused on the mock itself as well as on its methods.
const UNMISTAKABLE: [RegExp, string][] = [
  [/^mock(?:(?:Return|Resolved|Rejected)Value|Implementation)(?:Once)?$|^mockReturnThis$|^callsFake$/, ANSWER],
  [/^mock(?:Clear|Reset|Restore)$/, RESET],
  [/^(?:calledOnce|calledTwice|notCalled|(?:called|calledOnce|neverCalled)With\w*|toHaveBeen\w*Called\w*)$/, COUNT],
];
const OF_A_METHOD: [RegExp, string][] = [
  ...UNMISTAKABLE,
  [/^(?:returns|resolves|rejects|throws|withArgs)$/, ANSWER],
  [/^(?:mock|calls|lastCall|called|callCount)$/, COUNT],
];

/** Refuses what someone used to Jest, Vitest or Sinon would read from a mock. Left alone, it could pass unnoticed. */
export function refuseForeignApi(key: string | symbol, of: 'mock' | 'method'): void {
  const hints = of === 'mock' ? UNMISTAKABLE : OF_A_METHOD;
  const fix = typeof key === 'string' && hints.find(([pattern]) => pattern.test(key))?.[1];
  if (fix) misuse(`Tuvok's mocks have no \`.${key}\`.\n${fix}`);
}
