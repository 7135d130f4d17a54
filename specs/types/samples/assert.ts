// Never run: types.spec.ts has tsc check it.
/* oxlint-disable */
import * as tuvok from 'tuvok';
import { AssertionError, type Check, type Plugin, assert, use } from 'tuvok/assert';

export function narrows(a: string | undefined, b: string | number, c: unknown, d: string | null): number {
  assert(a, 'a message');
  assert.debug(typeof b === 'number', () => new Error('made on failure'));
  assert.always(c instanceof AssertionError, new Error('thrown instead'));
  tuvok.assert(d !== null);
  return a.length + b + d.length + [c.actual, c.expected, c.operator, c.message].length;
}

const plugin: Plugin & tuvok.Plugin = {
  format: (value) => (value instanceof Date ? value.toISOString() : undefined),
  explain: (operator, left, right) => [`${left} ${operator} ${right}`],
  onPass: (check: Check) => void [check.source, check.file, check.line, check.explanation()],
  onFail: (check: tuvok.Check) => (check.feature ? undefined : 'continue'),
};
export const removers: (() => void)[] = [use(plugin), tuvok.use({})];
export const error: typeof AssertionError = tuvok.AssertionError;

// @ts-expect-error
assert();
// @ts-expect-error
assert(true, 404);
// @ts-expect-error
assert.equal(1, 1);
// @ts-expect-error
use({ format: () => 1 });
// @ts-expect-error
use({ onFail: () => 'stop' });
// @ts-expect-error
use({ onPass: (check) => (check.line = 1) });
