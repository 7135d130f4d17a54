// Puts values in the place of others. Replacements of one place may end in any order, and the latest shows.
import { type Slot, type Variable, loaderAccess } from '../../core/modules.js';
import { onBehalfOf } from '../../core/own-work.js';
import { shared } from '../../core/shared.js';
import { attempt, descriptorOf } from '../../core/values.js';
import { isOwnWork, isPlatform, updateImportsOfNode } from './platform.js';

type Key = string | symbol;
/** Makes a place hold one value. */
type Layer = (() => void) & { value?: unknown };

/** By owner and key. The first layer is the original. */
const stacks = shared('replaced slots', () => new WeakMap<object, Map<Key, Layer[]>>());

const isVariable = (slot: Slot): slot is Variable => !('owner' in slot);
const identify = (slot: Slot): [object, Key] => (isVariable(slot) ? [slot, ''] : [slot.owner, slot.key]);

export const isReplaced = (owner: object, key: Key): boolean => stacks.get(owner)?.has(key) ?? false;

/** What a data property will be once its replacements have ended. */
export const originalAt = (owner: object, key: Key): unknown =>
  isReplaced(owner, key) ? stacks.get(owner)!.get(key)![0].value : Reflect.get(owner, key);

/** As the user's code would find it. */
export function readSlot(slot: Slot): unknown {
  return isVariable(slot) ? slot.get() : onBehalfOf('user', () => Reflect.get(slot.owner, slot.key));
}

export function canReplace(slot: Slot): boolean {
  if (isVariable(slot)) return true;
  const own = Object.getOwnPropertyDescriptor(slot.owner, slot.key);
  return own ? Boolean(own.configurable || own.writable) : Object.isExtensible(slot.owner);
}

/** Tuvok reads the original, and all other code the value. */
function twoFaced(original: unknown, value: unknown): PropertyDescriptor {
  const get = (): unknown => (isOwnWork(get) ? original : value);
  const set = (next: unknown): void => void (isOwnWork(set) || (value = next));
  return { get, set };
}

function originalOf(slot: Slot): Layer {
  if (isVariable(slot)) {
    const value = slot.get();
    return () => slot.set(value);
  }
  const { owner, key } = slot;
  const own = Object.getOwnPropertyDescriptor(owner, key);
  const restore = (): unknown => (own ? Reflect.defineProperty(owner, key, own) : Reflect.deleteProperty(owner, key));
  return Object.assign(restore, { value: descriptorOf(owner, key)?.value });
}

function layerOf(slot: Slot, value: unknown, hidesFromTuvok: boolean): Layer {
  if (isVariable(slot)) return () => slot.set(value);
  const { owner, key } = slot;
  if (owner === process.env)
    return () => (value === undefined ? Reflect.deleteProperty(owner, key) : Reflect.set(owner, key, value));
  const own = Object.getOwnPropertyDescriptor(owner, key);
  if (own?.configurable === false) return () => Reflect.set(owner, key, value);
  const found = descriptorOf(owner, key);
  // A method of a class must not show up among the instance's own data.
  const enumerable = own?.enumerable ?? !found;
  const holding =
    hidesFromTuvok && found && isPlatform(owner)
      ? twoFaced(
          attempt(() => Reflect.get(owner, key)),
          value,
        )
      : { value, writable: true };
  return () => Reflect.defineProperty(owner, key, { ...holding, enumerable, configurable: true });
}

function cover(slot: Slot, layer: Layer): () => void {
  const [owner, key] = identify(slot);
  loaderAccess.isPatched = isReplaced;
  const byKey = stacks.get(owner) ?? stacks.set(owner, new Map()).get(owner)!;
  const stack = byKey.get(key) ?? [originalOf(slot)];
  byKey.set(key, stack);
  stack.push(layer);
  layer();
  return () => {
    const wasShowing = stack.at(-1) === layer;
    stack.splice(stack.indexOf(layer), 1);
    if (wasShowing) stack.at(-1)!();
    if (stack.length === 1) byKey.delete(key);
  };
}

/**
 * Gives the function that undoes it. With `hidesFromTuvok`, a property of the platform keeps its value for Tuvok's own
 * code: a function that looks at its caller needs no such help.
 */
export function replaceAll(values: [Slot, unknown][], hidesFromTuvok = false): () => void {
  const isImported = values.some(([slot]) => !isVariable(slot) && slot.owner !== globalThis && isPlatform(slot.owner));
  const undoes = values.map(([slot, value]) => cover(slot, layerOf(slot, value, hidesFromTuvok)));
  if (isImported) updateImportsOfNode();
  return () => {
    for (const undo of undoes.toReversed()) undo();
    if (isImported) updateImportsOfNode();
  };
}
