import { isDomNode } from '../print/dom.js';
import { attempt, bytesOf, objectKindOf, isIndex, ownValue, type ObjectKind } from '../print/object-kind.js';
import { type Field, standIns } from '../print/private-fields.js';
import { asBuiltIn, copyNode, hasOwnEquality, isHandle, isImmutable, partialCopies } from './library-values.js';
import { isMatcher } from './matcher.js';
import { isOpaque } from '../core/opaque.js';
import { declaresPrivateFields, gettersOf, hasEquals, hiddenStateOf, outcomeOf } from './private-state.js';
import { standInMembers } from './stand-in.js';
import { LONGEST_WITH_KEYS, hasHoles } from './step.js';

const BYTES_PER_UNIT = 64;

/** In properties. Reading an instance's private fields can take a tenth of a millisecond. */
const COST_OF_STAND_IN = 100;

/** Getters can make new instances without end. */
const MOST_STAND_INS = 10_000;

/** For an object with too many keys, how many more times to believe that without counting them again. */
const tooLarge = new WeakMap<object, number>();

function copyBytes(object: object, { kind, builtIns }: ObjectKind): object {
  const bytes = bytesOf(object);
  const buffer = kind === 'SharedArrayBuffer' ? new SharedArrayBuffer(bytes.length) : new ArrayBuffer(bytes.length);
  new Uint8Array(buffer).set(bytes);
  return ArrayBuffer.isView(object) ? new (Reflect.get(globalThis, builtIns[0]))(buffer) : buffer;
}

const holdsBytes = (kind: string): boolean => /ArrayBuffer$|^(TypedArray|DataView)$/.test(kind);

/** An object of the same kind with the same inner state, but for members and properties. */
function shellOf(object: object, objectKind: ObjectKind): object | undefined {
  const { kind, platform } = objectKind;
  if (Array.isArray(object)) return Object.assign([], { length: object.length });
  if (holdsBytes(kind)) return copyBytes(object, objectKind);
  if (kind === 'Object') return Object.prototype.toString.call(object) === '[object Arguments]' ? undefined : {};
  if (kind === 'Error') return platform ? undefined : errorShell(object);
  if (kind === 'Map') return new Map();
  if (kind === 'Set') return new Set();
  if (/^(Date|RegExp|URL|URLSearchParams|Headers)$/.test(kind)) return new (Reflect.get(globalThis, kind))(object);
  if (kind !== 'FormData') return undefined;
  const form = new FormData();
  for (const [name, value] of object as FormData) form.append(name, value);
  return form;
}

function errorShell(original: object): object {
  if (Object.prototype.toString.call(original) !== '[object Error]') return {};
  const error = new Error();
  delete error.stack;
  return error;
}

/** What the items of a collection cost, which is known without listing them. */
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

  /** With `earlier`, an instance with private fields stays itself, so that it keeps its identity, and its copy goes there. */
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
    // Counting then costs about one key a call.
    if (keys.length > 1000) tooLarge.set(object, keys.length);
  }

  /** `undefined` for an instance that a copy could not stand for. */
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
    const shell = keys && shellOf(object, objectKind);
    if (!shell) return undefined;
    this.budget -= size + keys.length;
    this.unfilled.push(() => {
      attempt(() => this.fill(shell, object, keys));
      if (this.marksPartialCopies && objectKind.own.length > 0 && holdsHandle(object, keys, fields))
        partialCopies.add(shell);
      if (fields.length > 0) this.makeStandIn(shell, object, fields, objectKind);
      Object.setPrototypeOf(shell, Object.getPrototypeOf(object));
    });
    if (!this.earlier || fields.length === 0) return shell;
    this.earlier.set(object, shell);
    return object;
  }

  private makeStandIn(shell: object, original: object, fields: Field[], objectKind: ObjectKind): void {
    standIns.set(shell, { original, fields: fields.map(([name, value]) => [name, this.copy(value)]) });
    const members = standInMembers(objectKind);
    // At a mock's call no getter may run: it could call a mock in its turn.
    const getters = this.budget === Infinity ? gettersOf(objectKind.own) : [];
    for (const key of Reflect.ownKeys(members)) {
      if (Object.hasOwn(shell, key)) continue;
      const isKept = getters.includes(key as string);
      Reflect.defineProperty(shell, key, isKept ? { value: this.copy(outcomeOf(original, key)) } : members[key]);
    }
  }

  private fillArray(shell: unknown[], array: unknown[]): void {
    // A sparse array can be billions long, so its items are found by their keys.
    if (hasHoles(array)) for (const key of Object.keys(array).filter(isIndex)) shell[+key] = this.copy(array[+key]);
    else for (let index = 0; index < shell.length; index++) shell[index] = this.copy(array[index]);
  }

  private fill(shell: object, object: object, keys: PropertyKey[]): void {
    if (Array.isArray(shell)) this.fillArray(shell, object as unknown[]);
    else if (shell instanceof Set) for (const item of object as Set<unknown>) shell.add(this.copy(item));
    else if (shell instanceof Map)
      for (const [key, item] of object as Map<unknown, unknown>) shell.set(this.copy(key), this.copy(item));
    for (const key of keys) {
      const property = Object.getOwnPropertyDescriptor(object, key);
      if (!property) continue;
      const { enumerable, configurable } = property;
      // Assigning is much quicker than defining, and the shell has no setter of the user's yet.
      if (enumerable && 'value' in property && !(key in shell)) {
        (shell as Record<PropertyKey, unknown>)[key] = this.copy(property.value);
        continue;
      }
      const isCompared = enumerable || shell instanceof Error;
      const value = isCompared && attempt(() => ({ value: this.copy(Reflect.get(object, key)) }));
      Object.defineProperty(shell, key, value ? { enumerable, configurable, writable: true, ...value } : property);
    }
  }
}

/**
 * A deep copy that compares as the value does now. What cannot be copied faithfully is kept by reference, and so,
 * breadth first, is what lies beyond `budget` properties and items.
 */
export const deepCopy = (value: unknown, budget = Infinity): unknown =>
  typeof value === 'object' ? new Copier(budget).copyAll(value) : value;

/** As `deepCopy`, for a copy that is to be compared with its original. Where it shares a handle, `equal` cannot tell. */
export const copyToCompare = (value: unknown): unknown =>
  Object.assign(new Copier(Infinity), { marksPartialCopies: true }).copyAll(value);

/** As `deepCopy`, and tells how much of the budget it took and whether that fell short. */
export function copyWithin(
  value: unknown,
  budget: number,
  earlier: Map<object, object>,
): { copy: unknown; spent: number; isCut: boolean } {
  const copier = new Copier(budget, earlier);
  return { copy: copier.copyAll(value), spent: budget - copier.budget, isCut: copier.isCut };
}
