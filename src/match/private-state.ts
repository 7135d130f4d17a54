import { attempt } from '../core/values.js';
import { enumerableSymbols, objectKindOf, ownValue, type ObjectKind } from '../print/object-kind.js';
import { type Field, privateFieldsOf, standIns } from '../print/private-fields.js';
import { codeOf } from '../print/source-code.js';

// A declaration of an instance's field or accessor, or what esbuild, Babel, oxc and tsc turn one into.
const PRIVATE_FIELD =
  /(?<!\.|\bstatic\s+)(?:#[\p{IDC}$]+(?![\p{IDC}$]|\s*\(|\s+in\b)|\baccessor +[#\p{IDS}$_])|(?:__privateAdd|[pP]rivate_?[fF]ield_?[iI]nit)[\w.)]*\(this\b|\b_\w+\.set\(this,/u;

function declaresPrivateField(prototype: object): boolean {
  const code = codeOf(ownValue(prototype, 'constructor'));
  if (PRIVATE_FIELD.test(code)) return true;
  // State in a `WeakMap` counts as private too. `.set(this, …)` alone is not enough, since it may only register the
  // instance.
  return /\.set\(this,/.test(code) && (/\.get\(this\)/.test(code) || gettersOf([prototype]).length > 0);
}

const verdicts = new WeakMap<ObjectKind, boolean>();

/** Whether the source of an object's classes declares private fields. This works where the fields cannot be read. */
export function declaresPrivateFields(objectKind: ObjectKind): boolean {
  if (!objectKind.own.length) return false;
  if (!verdicts.has(objectKind)) verdicts.set(objectKind, objectKind.own.some(declaresPrivateField));
  return verdicts.get(objectKind)!;
}

/** What an instance holds besides its enumerable properties. */
export interface HiddenState {
  /** `undefined` if there are private fields that cannot be read. */
  fields: Field[] | undefined;
  /** It has no field and no enumerable property, so whatever it holds is elsewhere: in a closure, say. */
  isBlank?: boolean;
}

const hasNoKeys = (object: object): boolean => !Object.keys(object).length && !enumerableSymbols(object).length;

export function hiddenStateOf(object: object, objectKind: ObjectKind = objectKindOf(object)): HiddenState | undefined {
  if (!objectKind.own.length) return undefined;
  const fields = privateFieldsOf(object);
  if (fields?.length) return { fields };
  if (!fields && declaresPrivateFields(objectKind)) return { fields };
  return objectKind.kind === 'Object' && hasNoKeys(object) ? { fields: [], isBlank: true } : undefined;
}

/** The instance that a copy was made from, or else the value itself. */
export const originalOf = (value: unknown): unknown => standIns.get(value as object)?.original ?? value;

export function gettersOf(prototypes: object[]): string[] {
  const names = prototypes.flatMap((prototype) =>
    Object.getOwnPropertyNames(prototype).filter((key) => Object.getOwnPropertyDescriptor(prototype, key)!.get),
  );
  return [...new Set(names)].filter((key) => key !== '__proto__');
}

/** A property's value, or `{ threw }` if its getter throws, so that errors are compared too. */
export function outcomeOf(object: object, key: PropertyKey): unknown {
  try {
    return Reflect.get(object, key);
  } catch (threw) {
    return { threw };
  }
}

export const hasEquals = (object: object): object is { equals(other: object): unknown } =>
  typeof attempt(() => Reflect.get(object, 'equals')) === 'function';
