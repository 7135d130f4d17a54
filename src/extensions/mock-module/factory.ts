import { isBuiltin } from 'node:module';
import { suggestName } from '../../core/nearest.js';
import { onBehalfOf } from '../../core/own-work.js';
import { misuse } from '../../core/problems.js';
import { isObject, isThenable } from '../../core/values.js';
import { DIRECT, memberOf, nameOf } from '../../mock/model.js';
import { ownValue } from '../../print/object-kind.js';
import { printShort } from '../../print/print.js';
import { holdAll } from '../changing.js';
import { realOf } from '../patch/patched-function.js';
import { isPlatform } from '../patch/platform.js';
import { PatchedObject } from '../patch/patched-object.js';
import { replaceAll } from '../patch/slots.js';
import { Target } from '../patch/target.js';
import { type Counterpart, watchReal } from './original.js';
import { type MockRequest, createNamespace } from './request.js';

type Exports = Record<string, unknown>;

/** A factory may hold a large set of data. */
const MOST_OBJECTS = 1000;

/** `mockModule()` with a factory. Its functions run unless a call has an answer, as after `spyOn()`. */
class FactoryMock {
  readonly exports = createNamespace();
  readonly patched: PatchedObject;
  /** The real module's namespace, if the factory has asked for it. */
  private real: Exports | undefined;

  constructor(private readonly request: MockRequest) {
    this.patched = PatchedObject.of(new Target(this.exports, isBuiltin(request.specifier)), () => request.name);
    this.patched.furtherBlindSpot = () => request.module.whyUnused();
  }

  /** A copy, so that `count: () => real.count() + 1` does not call itself once it has taken the real one's place. */
  readonly original = (): unknown => {
    const copy = (real: Exports): Exports => {
      this.real = real;
      const { default: whole, ...named } = real;
      // With `...original()`, the default import of `node:fs` must not be the real module.
      const isWhole =
        this.request.module.isCommonJs &&
        typeof whole === 'object' &&
        Object.keys(named).every((key) => key in Object(whole));
      return 'default' in real
        ? Object.defineProperty(named, 'default', { value: whole, enumerable: !isWhole })
        : named;
    };
    const real = this.request.module.loadReal();
    return real instanceof Promise ? real.then(copy) : copy(real as Exports);
  };

  fill(given: unknown): void {
    const { exports, request, patched } = this;
    if (!isObject(given))
      misuse(
        `The factory of mockModule() must return the exports, but gave ${printShort(given)}. Write \`() => ({ … })\`.`,
      );
    const isWhole = typeof given === 'function' && !memberOf(given);
    const keys = memberOf(given) ? this.namesOfReal() : Object.keys(given);
    for (const key of keys) this.add(key, Reflect.get(given, key));
    if (isWhole) this.add('default', given);
    holdAll(
      request.lifetime,
      'mockModule()',
      onBehalfOf('tuvok', () => patched.planWhole(true)),
    );
    if (request.module.isCommonJs && !('default' in exports))
      Object.defineProperty(exports, 'default', { value: exports });
    for (const key of request.module.names ?? []) if (!(key in exports)) this.addMissing(key);
    this.spyWithin(
      patched,
      given,
      keys.filter((key) => !this.isReal(key, given)),
    );
    const counterpart: Counterpart = (path) => {
      const value = path.reduce<unknown>((holder, key) => isObject(holder) && ownValue(holder, key), exports);
      const member = this.isReal(path[0], given) ? undefined : memberOf(value);
      return member && { member, replacement: realOf(value as Function) };
    };
    if (!this.real || !request.module.isOwn)
      return request.module.whenOthersHaveIt((real) => watchReal(request, real, counterpart));
    watchReal(request, this.real, counterpart);
    this.rebind(new Target(this.real));
  }

  /** The functions of the plain objects that the factory made count too: `{ prisma: { order: { create } } }`. */
  private spyWithin(outer: PatchedObject, holder: object, keys: string[], seen = new Set<unknown>()): void {
    for (const key of keys) {
      const value = ownValue(holder, key);
      if (typeof value !== 'object' || !value || seen.size === seen.add(value).size || seen.size > MOST_OBJECTS)
        continue;
      const member = memberOf(value);
      if (member) outer.include(member);
      if (member || Object.getPrototypeOf(value) !== Object.prototype || isPlatform(value)) continue;
      const inner = PatchedObject.of(new Target(value), () => nameOf({ mock: outer.mock, key }));
      outer.include({ mock: inner.mock, key: DIRECT });
      holdAll(this.request.lifetime, 'mockModule()', [inner.planPresence(), ...inner.planWhole(true)]);
      this.spyWithin(inner, value, Object.keys(value), seen);
    }
  }

  private namesOfReal(): string[] {
    return (
      this.request.module.names ??
      misuse(
        'The factory of mockModule() gave a mock, whose names cannot be told. Leave the factory out: then every export is a mock.',
      )
    );
  }

  private isReal(key: string, given: object): boolean {
    return this.real !== undefined && Reflect.get(given, key) === this.real[key];
  }

  private add(key: string, value: unknown): void {
    const { module, specifier } = this.request;
    if (key === '__esModule') return;
    if (module.names && !module.names.includes(key) && !(key === 'default' && module.isCommonJs))
      misuse(
        `The factory gives '${key}', but the module '${specifier}' has no export of that name.${suggestName(key, module.names)}`,
      );
    this.exports[key] = value;
  }

  /** Code may import what it does not use in this file's features, so only reading it is refused. */
  addMissing(key: string): void {
    const get = (): never =>
      misuse(
        `The factory of mockModule('${this.request.specifier}') gives no '${key}'. Add it, or keep the real ones: \`(original) => ({ ...original(), … })\`.`,
      );
    Object.defineProperty(this.exports, key, { get, configurable: true });
  }

  /** The real functions that the factory kept now call the mocks of their neighbours. */
  private rebind(real: Target): void {
    const keys = real.methods.filter((key) => Object.keys(this.exports).includes(key));
    const values = keys.flatMap((key) =>
      real.slotsOf(key).map((slot): [typeof slot, unknown] => [slot, this.exports[key]]),
    );
    holdAll(this.request.lifetime, 'mockModule()', [() => replaceAll(values)]);
  }
}

export function mockByFactory(request: MockRequest, factory: Function): object {
  const mock = new FactoryMock(request);
  const { exports } = mock;
  request.module.provide({
    exports,
    required: () =>
      request.module.isCommonJs && Object.keys(exports).join() === 'default' ? exports.default : exports,
    fill() {
      const given: unknown = factory(mock.original);
      return isThenable(given) ? Promise.resolve(given).then((late) => mock.fill(late)) : mock.fill(given);
    },
    addMissing: (name) => mock.addMissing(name),
  });
  return mock.patched.handle;
}
