import { types } from 'node:util';
import { attempt } from '../../core/values.js';
import { type ObjectKind, objectKindOf, ownValue, sourceOf } from '../../print/object-kind.js';
import { type FieldGetter, fieldGettersOf } from '../../print/field-getters.js';
import type { Field } from '../../print/private-fields.js';
import { codeOf } from '../../print/source-code.js';
import { Batch } from './batch.js';
import { Inspector } from './inspector.js';

type Store = [name: string, values: WeakMap<object, unknown>];

/** Where the instances of a class keep their private state. */
interface Layout {
  mayHaveNative: boolean;
  /** Set if every native private field has a plain getter. Calling those is much faster than asking the inspector. */
  getters?: FieldGetter[];
  stores: Store[];
}

let connection: { inspector?: Inspector } | undefined;

let batch: Batch | undefined;

function inspector(): Inspector {
  connection ??= { inspector: attempt(() => new Inspector()) };
  if (!connection.inspector) throw new Error('There is no inspector.');
  return connection.inspector;
}

/** The `WeakMap`s that a class keeps state in: its author's, or those that a compiler made of its `#fields`. */
function storesOf(type: unknown): Store[] {
  const code = codeOf(type);
  // A class with such state has `state.set(this, …)` or `__privateAdd(this, _cents)`, perhaps minified.
  if (!/\(\s*this\s*,/.test(code)) return [];
  const scopes = inspector().scopesOf(type as Function);
  // A map that occurs only in `registry.set(this, …)` is a register of instances and no state, unless a getter may read
  // it.
  const names = new Set(code.replace(/(?<![\w$])(?!_)[\w$]+\.set\(this,/g, '').match(/(?<![\w$.#])[\p{IDC}$]+/gu));
  const hasGetter = /\bget\s+[\w$]+\s*\(/.test(code);
  if (hasGetter) for (const [, name] of code.matchAll(/([\w$]+)\.set\(this,/g)) names.add(name);
  return [...names].flatMap((name): Store[] => {
    const value = scopes.find((scope) => Object.hasOwn(scope, name))?.[name];
    return types.isWeakMap(value) ? [[fieldName(name, type as Function), value]] : [];
  });
}

/** `#cents`, from tsc's `_Price_cents` or the others' `_cents`. */
const fieldName = (variable: string, { name }: Function): string =>
  `#${variable.startsWith(`_${name}_`) ? variable.slice(name.length + 2) : variable.replace(/^_/, '')}`;

function layoutOf(objectKind: ObjectKind): Layout {
  const classes = objectKind.own.map((prototype) => ownValue(prototype, 'constructor')).reverse();
  const mayHaveNative = classes.some((type) => /#[\p{IDS}$_]/u.test(sourceOf(type)));
  return { mayHaveNative, stores: classes.flatMap(storesOf) };
}

function nativeFields(object: object, objectKind: ObjectKind, layout: Layout): Field[] {
  const { getters, mayHaveNative } = layout;
  if (!mayHaveNative) return [];
  const known = getters && attempt(() => getters.map(({ field, get }): Field => [field, get.call(object)]));
  if (known) return known;
  const batched = batch?.get(object);
  if (batched) return batched;
  // A proxy has no fields of its own, and hides those of its target.
  if (types.isProxy(object) && declaresNative(objectKind)) throw new Error('It is a proxy.');
  const fields = inspector().fieldsOf(object);
  const names = fields.map(([name]) => name);
  if (names.length > 0) batch?.noteRead(objectKind, (objects) => inspector().fieldsOfAll(objects, names));
  const found = names.flatMap((name) => fieldGettersOf(objectKind).find(({ field }) => field === name) ?? []);
  const isCovered = found.length === names.length && new Set(names).size === names.length;
  if (isCovered && (names.length > 0 || !declaresNative(objectKind))) layout.getters = found;
  return fields;
}

const declaresNative = ({ own }: ObjectKind): boolean =>
  own.some((prototype) => /#[\p{IDS}$_]/u.test(codeOf(ownValue(prototype, 'constructor'))));

const layouts = new WeakMap<ObjectKind, Layout>();

function read(object: object): Field[] {
  const objectKind = objectKindOf(object);
  if (!objectKind.own.length) return [];
  if (!layouts.has(objectKind)) layouts.set(objectKind, layoutOf(objectKind));
  const layout = layouts.get(objectKind)!;
  const stored = layout.stores.flatMap(([name, values]): Field[] =>
    values.has(object) ? [[name, values.get(object)]] : [],
  );
  return [...nativeFields(object, objectKind, layout), ...stored];
}

/** An object's private fields, or `undefined` if Node's inspector cannot be used on it. */
export const readPrivateFields = (object: object): Field[] | undefined => attempt(() => read(object));

/** Runs a comparison of these values, in which their fields may be read ahead. */
export function readingAhead<T>(values: unknown[], compare: () => T): T {
  if (batch) return compare();
  batch = new Batch(values);
  try {
    return compare();
  } finally {
    batch = undefined;
  }
}
