import { metaEnvs } from '../../core/modules.js';
import { nearestName, suggestName } from '../../core/nearest.js';
import { onBehalfOf } from '../../core/own-work.js';
import { misuse } from '../../core/problems.js';
import { descriptorOf, isObject } from '../../core/values.js';
import type { Change } from '../../lifecycle/lifetime.js';
import type { Patched } from '../../mock/mock-type.js';
import { DIRECT, type Key, memberOf } from '../../mock/model.js';
import { printShort } from '../../print/print.js';
import { holdAll, lifetimeOfChange } from '../changing.js';
import { watchForBypass } from './bypass.js';
import { behindHandle } from './handle.js';
import type { MethodKey } from './method-key.js';
import { PatchedFunction } from './patched-function.js';
import { PatchedObject } from './patched-object.js';
import { canReplace, replaceAll } from './slots.js';
import { Target, isClass } from './target.js';

type Name = 'patch' | 'spyOn';

const SHORTEST_MISSPELT = 4;

function demandKey(name: Name, target: Target, key: Key, hasValue: boolean): void {
  const [text, what] = [String(key), target.module ? 'export' : hasValue ? 'property' : 'method'];
  // A simulated DOM lacks some methods, such as `scrollIntoView`.
  const howToAdd =
    target.isPlatform && !target.module && !hasValue ? `\nTo add one, write \`patch(…, '${text}', mock())\`.` : '';
  const missing = (names: string[]): never =>
    misuse(`${name}() finds no ${what} named '${text}'.${suggestName(text, names)}${howToAdd}`);
  if (!target.has(key)) {
    if (!hasValue || target.module) missing(hasValue ? target.names : target.methods);
    // A property may be optional, so only a likely slip is refused.
    const mayBeSlip = target.object !== process.env && !metaEnvs.has(target.object) && text.length >= SHORTEST_MISSPELT;
    if (mayBeSlip && nearestName(text, target.names, 1)) missing(target.names);
  }
  if (!canReplace(target.slotOf(key)))
    misuse(
      `${name}() cannot replace '${text}': the object is frozen, or that property is fixed. Patch what holds the object, with a mock() or a spy() as the value.`,
    );
}

function setValue(target: Target, key: Key, value: unknown): Change {
  const slots = target.slotsOf(key).filter(canReplace);
  const [member, real] = [
    memberOf(value),
    descriptorOf(target.object, key) && target.methods.includes(key as string) ? target.read(key) : undefined,
  ];
  const watch = member && typeof real === 'function' ? { member, real, ...target.placementOf(key, real) } : undefined;
  return () => {
    const endWatch = watch && !watch.isBusy ? watchForBypass(watch) : undefined;
    const undo = replaceAll(
      slots.map((slot) => [slot, value]),
      true,
    );
    return () => (undo(), endWatch?.());
  };
}

function planWhole(name: Name, patched: PatchedObject): Change[] {
  const { object, methods, module } = patched.target;
  if (object === globalThis)
    misuse(`${name}() cannot replace every global. Name one: \`${name}(globalThis, 'fetch')\`.`);
  if (
    typeof object === 'function' &&
    !module?.extraKeys.length &&
    methods.length === 0 &&
    !isClass(object) &&
    !patched.isExported
  )
    misuse(
      `${name}() replaces a function where it is held, and ${printShort(object)} is no export of a module that Tuvok has loaded.\n` +
        `Name what holds it, as in \`${name}(object, 'method')\`, or pass a ${name === 'patch' ? 'mock()' : 'spy()'} to the code under test.`,
    );
  const isFrozen = methods.length > 0 && !methods.some((key) => canReplace(patched.target.slotOf(key)));
  if (isFrozen) demandKey(name, patched.target, methods[0], false);
  if (methods.length === 0 && typeof object !== 'function')
    misuse(
      `${name}() finds no method in ${printShort(object)}. To set a property, write \`patch(object, 'key', value)\`.`,
    );
  return patched.planWhole(name === 'spyOn');
}

function planMethod(name: Name, patched: PatchedObject, key: Key): Change[] {
  const value = patched.target.read(key);
  if (typeof value !== 'function')
    misuse(
      `${name}() makes a mock of a method, but '${String(key)}' is ${printShort(value)}.\n` +
        `To give it another value, write \`patch(…, '${String(key)}', value)\`.${isObject(value) ? ` For its methods, write \`${name}(….${String(key)})\`.` : ''}`,
    );
  return patched.plan(key, name === 'spyOn');
}

function replace(name: Name, [given, wanted, ...values]: unknown[], count: number): unknown {
  if (!isObject(given))
    misuse(
      `${name}() takes an object, a class or a module's namespace, but got ${printShort(given)}.` +
        (typeof given === 'string'
          ? ` For a module, write \`import * as it from ${printShort(given)}\`, and \`${name}(it)\`.`
          : ''),
    );
  if (count > (name === 'patch' ? 3 : 2))
    misuse(`${name}() takes no further argument. Give an answer in a statement of its own: \`m(_) >> returns(…)\`.`);
  if (count > 1 && !['string', 'symbol', 'number'].includes(typeof wanted))
    misuse(`${name}() takes a key after the object, but got ${printShort(wanted)}. Write \`${name}(object, 'key')\`.`);
  const key = typeof wanted === 'symbol' ? wanted : String(wanted);
  const lifetime = lifetimeOfChange(`${name}()`);
  const object = behindHandle(given);
  const other = PatchedFunction.of(object) ? undefined : memberOf(object);
  if (other && count < 3 && !other.mock.real) return count === 1 ? object : Reflect.get(object, key);
  if (other?.key === DIRECT && other.mock.real)
    misuse(`${name}() was given a spy. Give it the original, or give the spy an answer with \`>>\`.`);

  const target = new Target(object);
  if (count > 1) demandKey(name, target, key, count === 3);
  const patched = PatchedObject.of(target);
  const changes =
    count === 3
      ? [setValue(target, key, values[0])]
      : count === 2
        ? planMethod(name, patched, key)
        : planWhole(name, patched);
  holdAll(lifetime, `${name}()`, changes);
  if (count === 1) return patched.handle;
  const result = target.read(key);
  const isTaken = count === 3 ? target.object === process.env || Object.is(result, values[0]) : memberOf(result);
  if (!isTaken)
    misuse(
      `${name}() cannot replace '${String(key)}': the object is a proxy that ignores the change. Patch its prototype, such as \`Storage.prototype\`, or what holds the object, with a mock() or a spy() as the value.`,
    );
  return count === 3 ? values[0] : result;
}

/** Makes every method of an object, a class or a module a mock, until the feature ends. */
export function patch<T extends object>(target: T): Patched<T>;
/** Makes one method a mock, and returns that. */
export function patch<T extends object, K extends MethodKey<T>>(target: T, key: K): Patched<NonNullable<T[K]>>;
/** Sets a property, and returns the value. `undefined` removes a variable of `process.env`. */
export function patch<T extends object, K extends keyof T, V extends T[K]>(target: T, key: K, value: V): V;
export function patch(...args: unknown[]): unknown {
  return onBehalfOf('tuvok', () => replace('patch', args, args.length));
}

/** Like `patch()`, but the real code runs unless the call has an answer. */
export function spyOn<T extends object>(target: T): Patched<T>;
export function spyOn<T extends object, K extends MethodKey<T>>(target: T, key: K): Patched<NonNullable<T[K]>>;
export function spyOn(...args: unknown[]): unknown {
  return onBehalfOf('tuvok', () => replace('spyOn', args, args.length));
}
