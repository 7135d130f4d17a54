import type { Slot } from '../../core/modules.js';
import { shared } from '../../core/shared.js';
import { isObject } from '../../core/values.js';
import { receiveCall } from '../../mock/calls.js';
import { currentController } from '../../mock/controller.js';
import { refuseForeignApi } from '../../mock/foreign-api-hints.js';
import { blankInstance } from '../../mock/instances.js';
import { type Key, type Member, nameOf } from '../../mock/model.js';
import { PROMISIFIED, promisified } from '../../mock/promisified.js';
import { Watcher } from '../../mock/spy-proxy.js';
import { passingOn, watchForBypass } from './bypass.js';
import { isOwnWork } from './platform.js';
import { readSlot, replaceAll } from './slots.js';

const byProxy = shared('patched functions', () => new WeakMap<object, PatchedFunction>());
// Saved before a spec can replace them.
const { apply, construct } = Reflect;

export interface Placement {
  /** Where the function is. The first is the place that the user named. */
  slots: Slot[];
  isPlatform: boolean;
  /** All code calls it all the time, as with `Array.prototype.push`, so a breakpoint in it would be too slow. */
  isBusy: boolean;
  /** Whether a call of the real function with this receiver is about something else than the patched place. */
  isOtherReceiver(self: unknown): boolean;
}

/** A mock in the place of a real function or class. Code that kept it finds it real again once the patch has ended. */
export class PatchedFunction extends Watcher {
  /** One for each `patch()` or `spyOn()` that is in force. The last decides. */
  private readonly layers: { callsReal: boolean }[] = [];
  /** The `when` that was over when the patch was made. */
  private readonly cameAfter = currentController().endedStimulus;
  private endWatch: (() => void) | undefined;
  private hasRunReal = false;

  constructor(
    member: Member,
    readonly original: Function,
    readonly placement: Placement,
  ) {
    super(member, original, () => `[${this.callsReal ? 'spy' : 'mock'} ${nameOf(member)}]`);
    byProxy.set(this.proxy, this);
  }

  static of(value: unknown): PatchedFunction | undefined {
    return byProxy.get(value as object);
  }

  get isInForce(): boolean {
    return this.layers.length > 0;
  }

  get callsReal(): boolean {
    return this.layers[this.layers.length - 1]?.callsReal ?? true;
  }

  get blindSpot(): string | undefined {
    const name = nameOf(this.member);
    const [slot] = this.placement.slots;
    if (!this.isInForce)
      return `The patch of ${name} has ended, so its mock sees no calls. Make the patch in this feature, in setup() or in a fixture.`;
    if (slot && readSlot(slot) !== this.proxy)
      return `${name} has been replaced again since it was patched, so this mock may not see its calls. Patch it last.`;
    if (this.cameAfter && this.cameAfter === currentController().endedStimulus)
      return `${name} was patched after \`when\`, so its mock has seen none of those calls. Patch it in \`given\`.`;
    return undefined;
  }

  /** Puts it in its places, and gives the function that undoes this. */
  install(callsReal: boolean): () => void {
    const layer = { callsReal };
    if (!this.isInForce) this.endWatch = this.watch();
    const undo = replaceAll(this.placement.slots.map((slot) => [slot, this.proxy]));
    this.layers.push(layer);
    return () => {
      this.layers.splice(this.layers.indexOf(layer), 1);
      undo();
      if (!this.isInForce) this.endWatch!();
    };
  }

  override apply(_target: object, self: unknown, args: unknown[]): unknown {
    if (this.isOwnWork(this.apply)) return apply(this.original, self, args);
    if (!this.isInForce) return this.callReal(self, args);
    return receiveCall(this.member, args, () => (this.callsReal ? this.callReal(self, args) : undefined));
  }

  override construct(_target: object, args: unknown[], newTarget: Function): object {
    const type = newTarget === this.proxy ? this.original : newTarget;
    const callReal = (): object => construct(this.original, args, type);
    if (this.isOwnWork(this.construct)) return construct(this.original, args, type);
    if (!this.isInForce) return callReal();
    const made = receiveCall(this.member, args, () => (this.callsReal ? callReal() : undefined));
    return isObject(made) ? made : blankInstance(type, args);
  }

  protected callReal(self: unknown, args: unknown[]): unknown {
    this.hasRunReal = true;
    // A static method that reads `this.#count` needs the class itself.
    const receiver = typeof self === 'function' && !this.placement.isPlatform ? realOf(self) : self;
    passingOn.to = this.original;
    try {
      return apply(this.original, receiver, args);
    } finally {
      passingOn.to = undefined;
    }
  }

  protected override present(key: Key, value: unknown): unknown {
    return key === PROMISIFIED && typeof value === 'function' ? this.promiseFormOf(value) : value;
  }

  protected read(key: Key): unknown {
    if (!(key in this.original)) refuseForeignApi(key, 'method');
    const value: unknown = Reflect.get(this.original, key);
    // On a proxy, `toString` would not give the source.
    return key === 'toString' && typeof value === 'function' ? value.bind(this.original) : this.present(key, value);
  }

  private promiseFormOf(custom: Function): Function {
    const callReal = (self: unknown, args: unknown[]): unknown =>
      this.callsReal ? apply(custom, self, args) : undefined;
    const real = Object.defineProperties(
      function (this: unknown, ...args: unknown[]): unknown {
        return callReal(this, args);
      },
      { name: { value: custom.name }, length: { value: custom.length } },
    );
    return (this.promiseForm ??= promisified(this.member, this.proxy as Function, real));
  }

  private isOwnWork(trap: Function): boolean {
    return this.placement.isPlatform && isOwnWork(trap);
  }

  private watch(): () => void {
    const { member, original: real, placement } = this;
    if (placement.isBusy) return () => {};
    const { isPlatform, isOtherReceiver, slots } = placement;
    const warns = (): boolean => !this.callsReal && slots.length > 0;
    return watchForBypass({ member, real, isPlatform, isOtherReceiver, hasRun: () => this.hasRunReal, warns });
  }
}

/** The function itself, for one that may be a patch of it. */
export const realOf = (value: Function): Function => PatchedFunction.of(value)?.original ?? value;
