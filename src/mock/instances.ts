import { isStaged } from './calls.js';
import { DIRECT, type Key, type MockState, members } from './model.js';

const ARGUMENTS = Symbol.for('constructor arguments');

/**
 * What `new` gives for a replaced class, whose constructor does not run. It keeps the arguments, or every
 * `new Command(…)` would equal every other.
 */
export const blankInstance = (type: Function, args: unknown[]): object =>
  Object.create(type.prototype ?? Object.prototype, { [ARGUMENTS]: { value: args, enumerable: true } });

/** The `prototype` of a mocked module's class. Its instances are plain objects that have the class's mock methods. */
export function prototypeFor(type: Function, mock: MockState, methods: object): object {
  // Comparing and printing look for these two.
  const isMethod = (key: Key): boolean =>
    isStaged({ mock, key }) || (typeof key === 'string' && key !== 'equals' && key !== 'toJSON' && !(key in own));
  const own = Object.create(Object.prototype, { constructor: { value: type } });
  const prototype = new Proxy(own, {
    get: (_own, key, self) => (isMethod(key) ? Reflect.get(methods, key) : Reflect.get(own, key, self)),
  });
  members.set(prototype, { mock, key: DIRECT });
  return prototype;
}
