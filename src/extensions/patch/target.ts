// What can be patched in an object, a class or a module, and where each such value is held.
import { types } from 'node:util';
import { isBuiltInModule } from '../../check/built-in-modules.js';
import { type LoadedModule, type Slot, loaderAccess } from '../../core/modules.js';
import { attempt, descriptorOf, isObject } from '../../core/values.js';
import { type Key, isUncounted } from '../../mock/model.js';
import { ownValue, sourceOf } from '../../print/object-kind.js';
import { refuseWithoutLoader } from '../without-loader.js';
import { type Placement, realOf } from './patched-function.js';
import { isPlatform } from './platform.js';
import { canReplace, readSlot } from './slots.js';

const OF_FUNCTIONS = /^(?:name|length|prototype|arguments|caller)$/;

/** `Object.prototype` or `Function.prototype`, of any realm. */
function isBasePrototype(object: object): boolean {
  const type = ownValue(object, 'constructor');
  return (
    typeof type === 'function' &&
    /^function (?:Object|Function)\(\) \{\s*\[native/.test(sourceOf(type)) &&
    type.prototype === object
  );
}

function namesOf(object: object | null): string[] {
  if (!object) return [];
  const inherited: object | null = Object.getPrototypeOf(object);
  return [
    ...Object.getOwnPropertyNames(object),
    ...(inherited && isBasePrototype(inherited) ? [] : namesOf(inherited)),
  ];
}

export const isClass = (value: Function): boolean =>
  sourceOf(value).startsWith('class') ||
  (isObject(value.prototype) &&
    !types.isGeneratorFunction(value) &&
    Object.getOwnPropertyNames(value.prototype).length > 1);

/** Under another runner, the namespace of one of Node's modules still leads to that module. No other can be patched. */
function withoutLoader(given: object): object {
  const isNamespace =
    types.isModuleNamespaceObject(given) ||
    ownValue(given, Symbol.toStringTag) === 'Module' ||
    ownValue(given, '__esModule') === true;
  const inner: unknown = isNamespace ? Reflect.get(given, 'default') : ownValue(given, 'default');
  if (isObject(inner) && isBuiltInModule(inner)) return inner;
  return isNamespace && typeof given !== 'function' ? refuseWithoutLoader('Patching a module') : given;
}

export class Target {
  readonly object: object;
  readonly module: LoadedModule | undefined;
  readonly isPlatform: boolean;
  private byFunction: Map<unknown, string[]> | undefined;

  /** With `holdsPlatform`, it is a stand-in that has functions of one of Node's modules. */
  constructor(given: object, holdsPlatform = false) {
    const { modules } = loaderAccess;
    const real = typeof given === 'function' ? realOf(given) : given;
    const isOfNode = modules && isBuiltInModule(real);
    this.module = isOfNode ? { exports: real, extraKeys: [], slotOf: () => undefined } : modules?.moduleOf(real);
    const object = this.module?.exports ?? (modules ? real : withoutLoader(real));
    this.object = typeof object === 'function' ? realOf(object) : object;
    this.isPlatform = holdsPlatform || isPlatform(this.object);
  }

  get names(): string[] {
    const { object } = this;
    const isOfEveryFunction = (name: string): boolean =>
      typeof object === 'function' && OF_FUNCTIONS.test(name) && typeof ownValue(object, name) !== 'function';
    const all = new Set([...namesOf(object), ...(this.module?.extraKeys ?? [])]);
    return [...all].filter((name) => name !== 'constructor' && name !== '__esModule' && !isOfEveryFunction(name));
  }

  /** The keys of its functions. It runs no getter, other than those that stand for a module's exports. */
  get methods(): string[] {
    // A function's getters are no exports: `Redis.Promise` prints a warning.
    const readsGetters = this.module !== undefined && !this.isPlatform && typeof this.object !== 'function';
    const valueOf = (key: string): unknown => {
      const { value, enumerable } = descriptorOf(this.object, key) ?? {};
      const isRead = this.module?.extraKeys.includes(key) || (readsGetters && enumerable && !this.isInherited(key));
      // `axios.default` is `axios` again.
      return isRead ? attempt(() => this.read(key)) : value !== this.object && value;
    };
    return this.names.filter((key) => !isUncounted(key) && typeof valueOf(key) === 'function');
  }

  /**
   * The names under which a module exports this key's function: `export { send, send as post }`. The key comes first.
   */
  aliasesOf(key: Key): Key[] {
    if (!this.module || this.isPlatform) return [key];
    if (!this.byFunction) {
      this.byFunction = new Map();
      for (const name of this.methods)
        this.byFunction.set(this.read(name), [...(this.byFunction.get(this.read(name)) ?? []), name]);
    }
    return [...new Set([key, ...(this.byFunction.get(this.read(key)) ?? [])])];
  }

  has(key: Key): boolean {
    return (
      key in this.object || this.module?.extraKeys.includes(key as string) === true || this.read(key) !== undefined
    );
  }

  read(key: Key): unknown {
    return readSlot(this.slotOf(key));
  }

  slotOf(key: Key): Slot {
    return (typeof key === 'string' && this.module?.slotOf(key)) || { owner: this.object, key };
  }

  /** The key's own place, and then those where modules hold a copy of its function. */
  slotsOf(key: Key): Slot[] {
    // A getter of a prototype, such as `offsetWidth`, may refuse anything but an instance.
    const [slot, value] = [this.slotOf(key), attempt(() => this.read(key))];
    const hasCopies = this.module && typeof key === 'string' && typeof value === 'function';
    const copies = hasCopies ? loaderAccess.modules!.slotsHolding(value, key) : [];
    const isSame = (other: Slot): boolean =>
      other === slot || ('owner' in other && 'owner' in slot && other.owner === slot.owner);
    return [slot, ...copies.filter((other) => !isSame(other))];
  }

  placementOf(key: Key, real: Function): Placement {
    const { object, isPlatform } = this;
    const isInherited = this.isInherited(key);
    const isOtherReceiver = (self: unknown): boolean => {
      const isTarget = self === object || Object.prototype.isPrototypeOf.call(object, self as object);
      // `addListener` is the same function as `on`.
      if (isTarget) return this.names.some((name) => descriptorOf(object, name)?.value === real);
      return isInherited && isObject(self) && self !== globalThis;
    };
    const isBusy = isPlatform && Reflect.get(Object(ownValue(object, 'constructor')), 'prototype') === object;
    const slots = this.aliasesOf(key).flatMap((alias) => this.slotsOf(alias));
    return { slots: slots.filter(canReplace), isPlatform, isBusy, isOtherReceiver };
  }

  private isInherited(key: Key): boolean {
    return key in this.object && !Object.hasOwn(this.object, key);
  }
}
