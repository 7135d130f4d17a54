import { INSPECT } from '../print/own-text.js';
import { blankFunction } from './method.js';
import type { Key } from './model.js';

/**
 * The traps of a proxy that behaves like `real`. Its target is not `real` but an empty object of the same kind: a proxy
 * must return a frozen target's own values, and a spy has to return its wrappers. Properties are copied to the target
 * only when the language's rules for proxies demand it, as after `Object.freeze`.
 */
export abstract class Forwarding implements ProxyHandler<object> {
  readonly proxy: object;

  constructor(
    protected readonly real: object,
    print: () => string,
  ) {
    const target = typeof real === 'function' ? blankFunction() : Array.isArray(real) ? [] : {};
    // Node's `inspect` looks behind a proxy, at its target.
    Object.defineProperty(target, INSPECT, { value: print, configurable: true });
    this.proxy = new Proxy(target, this);
  }

  /** What reading the key gives. */
  protected abstract read(key: Key): unknown;
  /** What is shown in place of a property's value. */
  protected abstract present(key: Key, value: unknown): unknown;
  /** The reverse, for a value that is written. */
  protected abstract restore(value: unknown): unknown;

  get(target: object, key: Key): unknown {
    const own = Object.getOwnPropertyDescriptor(target, key);
    const isFixed = own?.configurable === false && own.writable === false;
    return own && (isFixed || key === INSPECT) ? own.value : this.read(key);
  }

  set(_target: object, key: Key, value: unknown, receiver: object): boolean {
    // An object that inherits from the proxy gets the property itself.
    return Reflect.set(this.real, key, this.restore(value), receiver === this.proxy ? this.real : receiver);
  }

  has(target: object, key: Key): boolean {
    this.mirrorIfLocked(target, key);
    return key in this.real;
  }

  ownKeys(target: object): Key[] {
    if (!Object.isExtensible(target)) for (const key of Reflect.ownKeys(target)) this.mirror(target, key);
    return Reflect.ownKeys(this.real);
  }

  getOwnPropertyDescriptor(target: object, key: Key): PropertyDescriptor | undefined {
    if (this.mirrorIfLocked(target, key)) return Object.getOwnPropertyDescriptor(target, key);
    const descriptor = this.descriptorOf(key);
    return descriptor && { ...descriptor, configurable: true };
  }

  defineProperty(target: object, key: Key, descriptor: PropertyDescriptor): boolean {
    const restored = 'value' in descriptor ? { ...descriptor, value: this.restore(descriptor.value) } : descriptor;
    if (!Reflect.defineProperty(this.real, key, restored)) return false;
    if (descriptor.configurable !== false) this.mirrorIfLocked(target, key);
    else Reflect.defineProperty(target, key, { ...this.descriptorOf(key), ...descriptor });
    return true;
  }

  deleteProperty(target: object, key: Key): boolean {
    return Reflect.deleteProperty(this.real, key) && Reflect.deleteProperty(target, key);
  }

  getPrototypeOf(): object | null {
    return Object.getPrototypeOf(this.real);
  }

  setPrototypeOf(_target: object, prototype: object | null): boolean {
    return Reflect.setPrototypeOf(this.real, prototype);
  }

  isExtensible(target: object): boolean {
    if (!Object.isExtensible(this.real)) this.lock(target);
    return Object.isExtensible(target);
  }

  preventExtensions(target: object): boolean {
    return Reflect.preventExtensions(this.real) && !this.isExtensible(target);
  }

  private descriptorOf(key: Key): PropertyDescriptor | undefined {
    const descriptor = Object.getOwnPropertyDescriptor(this.real, key);
    return descriptor && 'value' in descriptor
      ? { ...descriptor, value: this.present(key, descriptor.value) }
      : descriptor;
  }

  private mirror(target: object, key: Key): void {
    const descriptor = this.descriptorOf(key);
    if (descriptor) Reflect.defineProperty(target, key, descriptor);
    else Reflect.deleteProperty(target, key);
  }

  /** Copies a property to the target if the rules for proxies demand that they agree, as for an array's `length`. */
  private mirrorIfLocked(target: object, key: Key): boolean {
    const isLocked =
      !Object.isExtensible(target) || Object.getOwnPropertyDescriptor(target, key)?.configurable === false;
    if (isLocked) this.mirror(target, key);
    return isLocked;
  }

  private lock(target: object): void {
    if (!Object.isExtensible(target)) return;
    for (const key of Reflect.ownKeys(target)) Reflect.deleteProperty(target, key);
    for (const key of Reflect.ownKeys(this.real)) this.mirror(target, key);
    Object.setPrototypeOf(target, Object.getPrototypeOf(this.real));
    Object.preventExtensions(target);
  }
}
