import type { ObjectKind } from './object-kind.js';
import { codeOf } from './source-code.js';

/** A getter that only returns a private field, so calling it runs nothing else. */
export interface FieldGetter {
  key: string;
  field: string;
  get(this: object): unknown;
}

const RETURNS_FIELD = /^get\s+[^(]+\(\s*\)\s*\{\s*return\s+this\s*\.\s*(#[\p{IDC}$]+)\s*;?\s*\}$/u;

function gettersIn(prototype: object): FieldGetter[] {
  return Object.entries(Object.getOwnPropertyDescriptors(prototype)).flatMap(([key, { get }]) => {
    const field = get && RETURNS_FIELD.exec(codeOf(get))?.[1];
    return field ? [{ key, field, get }] : [];
  });
}

const known = new WeakMap<ObjectKind, FieldGetter[]>();

export function fieldGettersOf(objectKind: ObjectKind): FieldGetter[] {
  if (!known.has(objectKind)) known.set(objectKind, objectKind.own.flatMap(gettersIn));
  return known.get(objectKind)!;
}
