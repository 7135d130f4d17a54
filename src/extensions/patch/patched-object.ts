import { loaderAccess } from '../../core/modules.js';
import { suggestName } from '../../core/nearest.js';
import { shared } from '../../core/shared.js';
import type { Change } from '../../lifecycle/lifetime.js';
import {
  ANY,
  DIRECT,
  type Key,
  type Member,
  type MockState,
  type Replacement,
  memberOf,
  nameOf,
  patchedObjects,
} from '../../mock/model.js';
import { nestedIn } from '../../mock/nesting.js';
import { typeName } from '../../print/wording.js';
import { createHandle } from './handle.js';
import { PatchedFunction, type Placement, realOf } from './patched-function.js';
import { canReplace } from './slots.js';
import { Target, isClass } from './target.js';

const inForce = shared('patched objects', () => new WeakMap<object, PatchedObject>());

const isErrorClass = (value: Function): boolean => value.prototype instanceof Error;

/** The mock of an object, a class or a module. Patches of one object share it while any of them is in force. */
export class PatchedObject implements Replacement {
  readonly mock: MockState;
  furtherBlindSpot: (() => string | undefined) | undefined;
  private readonly functions = new Map<Key, PatchedFunction>();
  private instances: PatchedObject | undefined;
  private proxy: object | undefined;
  private patches = 0;

  private constructor(
    public target: Target,
    name: (() => string) | undefined,
  ) {
    const { object } = target;
    const fallback = typeof object === 'function' ? object.name : target.module ? 'module' : typeName(object);
    this.mock = { name: fallback, named: name !== undefined, replacement: this, parts: [] };
    if (name) Object.defineProperty(this.mock, 'name', { get: name });
  }

  static of(target: Target, name?: () => string): PatchedObject {
    const known = inForce.get(target.object);
    // A target remembers what it has read, and a later one has read the patches too.
    if (known && (target.module || !known.target.module)) known.target = target;
    return known ?? new PatchedObject(target, name);
  }

  /** What `patch(target)` returns. */
  get handle(): object {
    const own = this.functions.get(DIRECT);
    return own?.proxy ?? (this.proxy ??= createHandle(this.mock, this.target));
  }

  get isExported(): boolean {
    const { object } = this.target;
    return this.functions.has(DIRECT) || Boolean(loaderAccess.modules?.slotsHolding(object as Function).length);
  }

  memberFor(key: Key): Member | string {
    const { target, mock } = this;
    const known = this.functions.get(key) ?? (target.has(key) ? undefined : this.instances?.functions.get(key));
    const member = known?.member ?? memberOf(target.read(key));
    if (member) return member;
    const name = nameOf({ mock, key });
    if (!target.has(key))
      return `There is no ${name}.${suggestName(String(key), [...target.methods, ...(this.instances?.target.methods ?? [])])}`;
    return typeof target.read(key) === 'function'
      ? `${name} is not patched, so no call of it is seen. Write \`patch(…, '${String(key)}')\`.`
      : `${name} is no method. To give it another value, write \`patch(…, '${String(key)}', value)\`.`;
  }

  blindSpot(key: Key): string | undefined {
    const further = this.furtherBlindSpot?.();
    if (further) return further;
    if (key !== ANY)
      return this.functions.has(key)
        ? this.functions.get(key)!.blindSpot
        : `${this.mock.name} cannot be called. Name a method.`;
    const all = [...this.functions.values()];
    return (this.patches > 0 ? all.filter(({ isInForce }) => isInForce) : all)
      .map(({ blindSpot }) => blindSpot)
      .find(Boolean);
  }

  callsReal(key: Key): boolean {
    return this.functions.get(key)?.callsReal ?? false;
  }

  /** The changes that patch all its functions. None if it has none. */
  planWhole(callsReal: boolean): Change[] {
    const { target } = this;
    const own =
      typeof target.object === 'function' && !target.module?.extraKeys.length && !target.isPlatform
        ? this.planItself(target.object, callsReal)
        : [];
    return [...own, ...this.planMembers(callsReal)];
  }

  /** The changes that patch one function. */
  plan(key: Key, callsReal: boolean): Change[] {
    const { target } = this;
    const value = target.read(key) as Function;
    const known = PatchedFunction.of(value);
    const other = !known && memberOf(value);
    // A mock that the spec put there stays, or it would no longer see the calls.
    if (other && (callsReal || !other.mock.real)) return (this.include(other), []);
    const isSamePlace = known?.isInForce && (this.functions.get(key) === known || target.module !== undefined);
    const real = known?.isInForce ? value : realOf(value);
    const patched = isSamePlace
      ? known!
      : new PatchedFunction({ mock: this.mock, key }, real, target.placementOf(key, real));
    for (const alias of target.aliasesOf(key)) this.functions.set(alias, patched);
    if (patched.member.mock !== this.mock) this.mock.parts!.push(patched.member);
    return [this.planPresence(), () => patched.install(callsReal), ...this.planInside(patched, callsReal)];
  }

  /** Lets `m._` cover another mock, or one of its methods. */
  include({ mock, key }: Member): void {
    this.mock.parts!.push({ mock, key: key === DIRECT ? ANY : key });
  }

  private planMembers(callsReal: boolean): Change[] {
    const { target } = this;
    // A module's error classes stay real, so that a spec can make and expect such errors.
    const keys = target.methods.filter(
      (key) => !isErrorClass(target.read(key) as Function) && canReplace(target.slotOf(key)),
    );
    const aliases = new Set<Key>();
    const changes = keys.flatMap((key) => {
      if (aliases.has(key)) return [];
      for (const alias of target.aliasesOf(key)) aliases.add(alias);
      return this.plan(key, callsReal);
    });
    const { object } = target;
    if (typeof object !== 'function' || !isClass(object) || target.isPlatform) return changes;
    this.instances = PatchedObject.of(new Target(object.prototype), () => `${this.mock.name}.prototype`);
    this.mock.parts!.push({ mock: this.instances.mock, key: ANY });
    return [...changes, ...this.instances.planMembers(callsReal)];
  }

  /** A class or a function that is given by itself is replaced wherever a module exports it. */
  private planItself(real: Function, callsReal: boolean): Change[] {
    const slots = loaderAccess.modules?.slotsHolding(real).filter(canReplace) ?? [];
    const known = this.functions.get(DIRECT);
    const placement: Placement = { slots, isPlatform: false, isBusy: false, isOtherReceiver: () => false };
    const patched = known?.isInForce ? known : new PatchedFunction({ mock: this.mock, key: DIRECT }, real, placement);
    this.functions.set(DIRECT, patched);
    return [this.planPresence(), () => patched.install(callsReal)];
  }

  /** The static and instance methods of a class that a module exports, or that an object holds. */
  private planInside({ original, member }: PatchedFunction, callsReal: boolean): Change[] {
    if (this.target.isPlatform || typeof this.target.object === 'function' || memberOf(original)) return [];
    const target = new Target(original);
    if (target.isPlatform || isErrorClass(original) || (target.methods.length === 0 && !isClass(original))) return [];
    const inside = PatchedObject.of(target, () => nameOf(member));
    (nestedIn(member).parts ??= []).push({ mock: inside.mock, key: ANY });
    return inside.planMembers(callsReal);
  }

  /** While this change holds, other patches of the object share this mock, and `mocked()` finds it. */
  planPresence(): Change {
    const { object } = this.target;
    return () => {
      if (this.patches++ === 0) {
        inForce.set(object, this);
        patchedObjects.set(object, () => this.handle);
      }
      return () => {
        if (--this.patches > 0 || inForce.get(object) !== this) return;
        inForce.delete(object);
        patchedObjects.delete(object);
      };
    };
  }
}
