// The objects of a DOM that specs add to, as in `Element.prototype.scrollIntoView = …`.
import { isObject } from '../core/values.js';
import type { Dom } from './types.js';

const OTHER_GLOBALS = [
  'navigator',
  'screen',
  'history',
  'location',
  'customElements',
  'CSS',
  'crypto',
  'performance',
  'Intl',
];

export function sharedObjectsOf({ window: { document }, settings = [] }: Dom, classes: string[]): object[] {
  const ofIntl = [Intl.DateTimeFormat, Intl.NumberFormat];
  const types = [...[...classes, 'URL'].map((name) => Reflect.get(globalThis, name) as Function), ...ofIntl];
  const objects = new Set<object>([
    document,
    document.documentElement,
    document.head,
    document.body,
    ...settings,
    ...types,
  ]);
  for (const value of OTHER_GLOBALS.map((name): unknown => Reflect.get(globalThis, name)))
    if (isObject(value)) objects.add(value);
  for (let { prototype } of types)
    for (; prototype && prototype !== Object.prototype; prototype = Object.getPrototypeOf(prototype))
      objects.add(prototype);
  return [...objects];
}

/**
 * `Object.defineProperty(window, 'matchMedia', { value })` is the usual way to fill a gap in a DOM. By JavaScript's
 * default, such a property could never be taken off again for the next file.
 */
export function makeNewPropertiesRemovable(objects: object[]): void {
  const owners = new Set<unknown>([globalThis, ...objects]);
  const removable = (descriptor: unknown): unknown =>
    isObject(descriptor) && !('configurable' in descriptor)
      ? Object.create(descriptor, { configurable: { value: true } })
      : descriptor;
  const isFixed = (owner: unknown, key: unknown): boolean =>
    Object.getOwnPropertyDescriptor(owner, key as PropertyKey)?.configurable === false;
  const { defineProperty } = Object;
  Object.defineProperty = function <T>(owner: T, key: PropertyKey, descriptor: PropertyDescriptor): T {
    return defineProperty(
      owner,
      key,
      owners.has(owner) && typeof key === 'string' && !isFixed(owner, key)
        ? (removable(descriptor) as PropertyDescriptor)
        : descriptor,
    );
  };
}
