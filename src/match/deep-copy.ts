import { attempt } from '../core/values.js';
import { isDomNode } from '../print/dom.js';
import { bytesOf, objectKindOf, isIndex, ownValue, type ObjectKind } from '../print/object-kind.js';
import { type Field, standIns } from '../print/private-fields.js';
import { asBuiltIn, copyNode, hasOwnEquality, isHandle, isImmutable, partialCopies } from './library-values.js';
import { isMatcher } from './matcher.js';
import { isOpaque } from '../core/opaque.js';
import { declaresPrivateFields, gettersOf, hasEquals, hiddenStateOf, outcomeOf } from './private-state.js';
import { standInMembers } from './stand-in.js';
import { LONGEST_WITH_KEYS, hasHoles } from './step.js';

const BYTES_PER_UNIT = 64;

/** What an instance with private fields costs of the budget, in properties. Reading them can take 0.1 ms. */
const COST_OF_STAND_IN = 100;

/** A bound on such instances, since a getter that returns a new one each time would never let the copy end. */
const MOST_STAND_INS = 10_000;

/** Objects that had too many keys to copy, each with the number of later copies that skip it without counting again. */
const tooLarge = new WeakMap<object, number>();

function copyBytes(object: object, { kind, builtIns }: ObjectKind): object {
  const bytes = bytesOf(object);
  const buffer = kind === 'SharedArrayBuffer' ? new SharedArrayBuffer(bytes.length) : new ArrayBuffer(bytes.length);
  new Uint8Array(buffer).set(bytes);
  return ArrayBuffer.isView(object) ? new (Reflect.get(globalThis, builtIns[0]))(buffer) : buffer;
}

const holdsBytes = (kind: string): boolean => /ArrayBuffer$|^(TypedArray|DataView)$/.test(kind);

/**
 * An empty object of the same kind, with internal state such as a date's time. `undefined` for a kind that cannot be
 * copied.
 */
function emptyCopyOf(object: object, objectKind: ObjectKind): object | undefined {
  const { kind, platform } = objectKind;
  if (Array.isArray(object)) return Object.assign([], { length: object.length });
  if (holdsBytes(kind)) return copyBytes(object, objectKind);
  if (kind === 'Object') return Object.prototype.toString.call(object) === '[object Arguments]' ? undefined : {};
  if (kind === 'Error') return platform ? undefined : emptyError(object);
  if (kind === 'Map') return new Map();
  if (kind === 'Set') return new Set();
  if (/^(Date|RegExp|URL|URLSearchParams|Headers)$/.test(kind)) return new (Reflect.get(globalThis, kind))(object);
  if (kind !== 'FormData') return undefined;
  const form = new FormData();
  for (const [name, value] of object as FormData) form.append(name, value);
  return form;
}

function emptyError(original: object): object {
  if (Object.prototype.toString.call(original) !== '[object Error]') return {};
  const error = new Error();
  delete error.stack;
  return error;
}

/** What a collection's items cost of the budget. This is known without listing them. */
function sizeOf(object: object, kind: string): number {
  if (Array.isArray(object)) return object.length;
  if (holdsBytes(kind)) return (object as ArrayBuffer).byteLength / BYTES_PER_UNIT;
  return kind === 'Map' || kind === 'Set' ? (object as Set<unknown>).size : 0;
}

const holdsHandle = (object: object, keys: PropertyKey[], fields: Field[]): boolean =>
  keys.some((key) => isHandle(ownValue(object, key))) || fields.some(([, value]) => isHandle(value));

class Copier {
  private readonly copies = new Map<object, object>();
  private readonly unfilled: (() => void)[] = [];
  private standIns = 0;

  isCut = false;
  marksPartialCopies = false;

  /**
   * If `earlier` is given, an instance with private fields is not replaced by its copy, so that it keeps its identity.
   * The copy is stored in `earlier` instead.
   */
  constructor(
    public budget: number,
    private readonly earlier?: Map<object, object>,
  ) {}

  copyAll(value: unknown): unknown {
    const copy = this.copy(value);
    for (const fill of this.unfilled) fill();
    return copy;
  }

  private copy(value: unknown): unknown {
    if (typeof value !== 'object' || !value || isOpaque(value) || isMatcher(value)) return value;
    if (this.budget < 1) return this.copies.get(value) ?? value;
    if (!this.copies.has(value)) this.copies.set(value, attempt(() => this.begin(asBuiltIn(value))) ?? value);
    return this.copies.get(value);
  }

  private keysWithin(object: object, { kind, platform }: ObjectKind, budget: number): PropertyKey[] | undefined {
    const longestWithKeys = budget < Infinity ? BYTES_PER_UNIT : LONGEST_WITH_KEYS;
    if (kind === 'TypedArray' && (object as Uint8Array).length > longestWithKeys)
      return Object.getOwnPropertySymbols(object);
    const skips = budget < Infinity && tooLarge.get(object);
    if (skips) return void tooLarge.set(object, skips - 1);
    let keys: PropertyKey[] = platform ? Object.keys(object) : Reflect.ownKeys(object);
    if (kind === 'TypedArray' || Array.isArray(object)) keys = keys.filter((key) => !isIndex(key) && key !== 'length');
    if (keys.length <= budget) return keys;
    // Listing many keys is slow. Skipping the object as many times as it has keys brings the average to one key a copy.
    if (keys.length > 1000) tooLarge.set(object, keys.length);
  }

  /**
   * The private fields to store with the copy. `undefined` if the instance cannot be copied and is kept by reference.
   */
  private fieldsToKeep(object: object, objectKind: ObjectKind): Field[] | undefined {
    if (this.budget < COST_OF_STAND_IN && declaresPrivateFields(objectKind)) return undefined;
    const hidden = hiddenStateOf(object, objectKind);
    if (!hidden || (hidden.isBlank && Reflect.ownKeys(object).length > 0)) return [];
    if (hidden.isBlank || hasEquals(object) || this.budget < COST_OF_STAND_IN) return undefined;
    this.budget -= COST_OF_STAND_IN;
    return this.standIns++ > MOST_STAND_INS ? undefined : hidden.fields;
  }

  private begin(object: object): object | undefined {
    const objectKind = objectKindOf(object);
    if (isDomNode(object, objectKind)) return this.budget === Infinity ? copyNode(object) : undefined;
    if (hasOwnEquality(object, objectKind) && !isImmutable(objectKind)) return undefined;
    const size = sizeOf(object, objectKind.kind);
    const fields = size <= this.budget && object !== globalThis && this.fieldsToKeep(object, objectKind);
    const keys = fields && this.keysWithin(object, objectKind, this.budget - size);
    this.isCut ||= size > this.budget || Boolean(fields && !keys);
    const target = keys && emptyCopyOf(object, objectKind);
    if (!target) return undefined;
    this.budget -= size + keys.length;
    this.unfilled.push(() => {
      attempt(() => this.fill(target, object, keys));
      if (this.marksPartialCopies && objectKind.own.length > 0 && holdsHandle(object, keys, fields))
        partialCopies.add(target);
      if (fields.length > 0) this.makeStandIn(target, object, fields, objectKind);
      Object.setPrototypeOf(target, Object.getPrototypeOf(object));
    });
    if (!this.earlier || fields.length === 0) return target;
    this.earlier.set(object, target);
    return object;
  }

  private makeStandIn(target: object, original: object, fields: Field[], objectKind: ObjectKind): void {
    standIns.set(target, { original, fields: fields.map(([name, value]) => [name, this.copy(value)]) });
    const members = standInMembers(objectKind);
    // Getters are read only for an unbounded copy. A bounded one is made during a mock's call, and a getter could call
    // a mock.
    const getters = this.budget === Infinity ? gettersOf(objectKind.own) : [];
    for (const key of Reflect.ownKeys(members)) {
      if (Object.hasOwn(target, key)) continue;
      const isKept = getters.includes(key as string);
      Reflect.defineProperty(target, key, isKept ? { value: this.copy(outcomeOf(original, key)) } : members[key]);
    }
  }

  private fillArray(target: unknown[], array: unknown[]): void {
    // A sparse array can be billions long, so its items are found by their keys.
    if (hasHoles(array)) for (const key of Object.keys(array).filter(isIndex)) target[+key] = this.copy(array[+key]);
    else for (let index = 0; index < target.length; index++) target[index] = this.copy(array[index]);
  }

  private fill(target: object, object: object, keys: PropertyKey[]): void {
    if (Array.isArray(target)) this.fillArray(target, object as unknown[]);
    else if (target instanceof Set) for (const item of object as Set<unknown>) target.add(this.copy(item));
    else if (target instanceof Map)
      for (const [key, item] of object as Map<unknown, unknown>) target.set(this.copy(key), this.copy(item));
    for (const key of keys) {
      const property = Object.getOwnPropertyDescriptor(object, key);
      if (!property) continue;
      const { enumerable, configurable } = property;
      // Assigning is much faster than defining. It runs no setter of the user's, since the copy gets its prototype
      // later.
      if (enumerable && 'value' in property && !(key in target)) {
        (target as Record<PropertyKey, unknown>)[key] = this.copy(property.value);
        continue;
      }
      const isCompared = enumerable || target instanceof Error;
      const value = isCompared && attempt(() => ({ value: this.copy(Reflect.get(object, key)) }));
      Object.defineProperty(target, key, value ? { enumerable, configurable, writable: true, ...value } : property);
    }
  }
}

/**
 * A deep copy, which stays equal to what the value is now. Parts that cannot be copied faithfully are kept by
 * reference. The copy is made breadth first, and after `budget` properties and items the rest is kept by reference too.
 */
export const deepCopy = (value: unknown, budget = Infinity): unknown =>
  typeof value === 'object' ? new Copier(budget).copyAll(value) : value;

/**
 * Like `deepCopy`, for a copy that will be compared with its original, as by `old()`. Objects that share a native
 * handle with their original are marked, so that `equal` refuses to judge them.
 */
export const copyToCompare = (value: unknown): unknown =>
  Object.assign(new Copier(Infinity), { marksPartialCopies: true }).copyAll(value);

/** Like `deepCopy`, and also returns how much of the budget was spent and whether anything was too large to copy. */
export function copyWithin(
  value: unknown,
  budget: number,
  earlier: Map<object, object>,
): { copy: unknown; spent: number; isCut: boolean } {
  const copier = new Copier(budget, earlier);
  return { copy: copier.copyAll(value), spent: budget - copier.budget, isCut: copier.isCut };
}
