// Mocks within mocks: `db.order.count(_)`.
//
// A mock nests only once a count or an answer reaches through it. Types are gone at run time, so otherwise
// `m.options.retries ?? 3` would give a method, and Express would take any method for an app.
import { attempt, descriptorOf, isObject } from '../core/values.js';
import { hasPropertyAnswer } from './calls.js';
import { ANY, DIRECT, type Member, type MockState, memberOf, nameOf } from './model.js';

/** The mock that has the members of a method, or of a patched class. */
export function nestedIn(holder: Member): MockState {
  const parts = (holder.mock.parts ??= []);
  const known = parts.find(({ mock }) => mock.holder?.mock === holder.mock && mock.holder.key === holder.key);
  if (known) return known.mock;
  const mock: MockState = {
    get name() {
      return nameOf(holder);
    },
    named: true,
    home: holder.mock.home,
    nests: true,
    holder,
  };
  parts.push({ mock, key: ANY });
  return mock;
}

/** For messages: the objects within patched ones that lines have named, with their names. */
export const leftReal = new WeakMap<object, string>();

/** Only a mock that knows nothing of a real object can make members up. */
export const canNest = (mock: MockState): boolean => !mock.real && (!mock.replacement || mock.nests === true);

/**
 * Compiled code calls this ahead of a line such as `1 * this.db.order.count(_)`, with `this` and the keys before the
 * method's. It runs no getter.
 */
export function nest(root: () => unknown, keys: string[]): void {
  // The variable may be declared in `when`.
  let value = attempt(root);
  for (const key of keys) {
    const member = memberOf(value);
    if (member && canNest(member.mock)) {
      const { mock } = member;
      // After `m.inner >> returns(inner)`, the line is about that other mock.
      if (member.key === DIRECT && hasPropertyAnswer({ mock, key })) return;
      mock.nests = true;
      if (mock.prototype) (mock.reached ??= new Set()).add(key);
      return;
    }
    const inner = member?.mock.replacement ? (value as Record<string, unknown>)[key] : undefined;
    if (isObject(inner)) return void leftReal.set(inner, nameOf({ mock: member!.mock, key }));
    value = isObject(value) ? descriptorOf(value, key)?.value : undefined;
  }
}
