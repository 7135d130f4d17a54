import { attempt, isObject } from '../core/values.js';
import { type ObjectKind, isEnumerable, ownValue, sourceOf } from '../print/object-kind.js';
import { fieldGettersOf } from '../print/field-getters.js';
import type { Field } from '../print/private-fields.js';
import { ABSENT } from '../print/wording.js';
import { compareGetters } from './built-ins.js';
import type { Mode, Parts } from './comparison.js';
import { itemsOf } from './items.js';
import { compareLibraryValues, hasOwnEquality, isHandle, partialCopies } from './library-values.js';
import { isOpaque } from '../core/opaque.js';
import { gettersOf, hasEquals, hiddenStateOf, originalOf, outcomeOf } from './private-state.js';
import { cannotTell } from './verdict.js';

/** A bound on depth, since getters that return a new instance each time would never end. */
const DEEPEST = 100_000;

/** `#onClick = () => …` and `#tick = this.tick.bind(this)` give each instance its own function of one source. */
const isSameMethod = (actual: unknown, expected: unknown): boolean =>
  [actual, expected].every((value) => typeof value === 'function' && !isOpaque(value)) &&
  sourceOf(actual) === sourceOf(expected) &&
  (actual as Function).name === (expected as Function).name;

function compareFields(actual: Field[], expected: Field[], parts: Parts, mode?: Mode): boolean {
  // Fields of the same name are paired in order, since a class and its base may each have a `#count`.
  const unpaired = [...actual];
  const take = (name: string): unknown => {
    const at = unpaired.findIndex(([other]) => other === name);
    return at < 0 ? ABSENT : unpaired.splice(at, 1)[0][1];
  };
  return (
    expected.every(([name, value]) => {
      const other = take(name);
      return isSameMethod(other, value) || parts.field([`.${name}`], other, value, mode);
    }) && unpaired.every(([name, value]) => parts.field([`.${name}`], value, ABSENT))
  );
}

/** The ways in which a class exposes its content, such as `toJSON` or iteration, each with its step in a path. */
function contentReadersOf({ own }: ObjectKind): [step: string, read: (object: object) => unknown][] {
  const methodOf = (key: PropertyKey): Function | undefined =>
    own.map((prototype) => ownValue(prototype, key)).find((value) => typeof value === 'function');
  const readers = ['toJSON', 'toString', 'valueOf'].flatMap((key): ReturnType<typeof contentReadersOf> => {
    const method = methodOf(key);
    return method ? [[`.${key}()`, (object) => attempt(() => method.call(object))]] : [];
  });
  const isIterable = methodOf(Symbol.iterator) && !methodOf('next');
  return isIterable ? [['', (object) => attempt(() => itemsOf(object)?.items)], ...readers] : readers;
}

/**
 * The own properties of an object that has no enumerable ones. Functions are left out, since a bound method is no
 * state.
 */
const unlistedFields = (object: object): Field[] =>
  Reflect.ownKeys(object)
    .map((key): Field => [String(key), ownValue(object, key)])
    .filter(([, value]) => typeof value !== 'function');

function compareUnseen(
  actual: object,
  expected: object,
  objectKind: ObjectKind,
  isBlank: boolean,
  parts: Parts,
  mode?: Mode,
): boolean {
  // A getter that gives a new value each time, such as a clock's `now`, is not compared.
  const isSteady = (key: string): boolean => {
    const value = outcomeOf(expected, key);
    return isObject(value) || Object.is(value, outcomeOf(expected, key));
  };
  if (!compareGetters(actual, expected, gettersOf(objectKind.own).filter(isSteady), parts, mode)) return false;
  const readers = contentReadersOf(objectKind);
  if (readers.length) return readers.every(([step, read]) => parts.field([step], read(actual), read(expected), mode));
  if (isBlank) return compareFields(unlistedFields(actual), unlistedFields(expected), parts, mode);
  return cannotCompare(objectKind, 'its private fields cannot be read here', parts);
}

const cannotCompare = ({ name }: ObjectKind, reason: string, { context }: Parts): boolean =>
  cannotTell(
    context,
    `Two instances of ${name || 'a class'} cannot be compared: ${reason}.\n` +
      'Give the class an `equals(other)` method, or compare what its methods return.',
  );

/** Compares native handles under non-enumerable symbols. better-sqlite3's `Database` keeps all its state in one. */
function compareHandles(actual: object, expected: object, parts: Parts): boolean {
  return Object.getOwnPropertySymbols(expected).every((key) => {
    const handle = isEnumerable(expected, key) ? undefined : ownValue(expected, key);
    return !isHandle(handle) || parts.field(key, ownValue(actual, key), handle);
  });
}

/** A quick test for a difference, through getters that only return a private field. It avoids the slow inspector. */
const differAtOnce = (actual: object, expected: object, objectKind: ObjectKind): boolean =>
  fieldGettersOf(objectKind).some(({ key }) => {
    const [got, wanted] = [outcomeOf(actual, key), outcomeOf(expected, key)];
    return !isObject(got) && !isObject(wanted) && got !== wanted && !Object.is(got, wanted);
  });

/**
 * Compares the other getters, which may read state that is in no field. For a copy they are skipped, since they would
 * show the original as it is now.
 */
function compareOtherGetters(
  actual: object,
  expected: object,
  objectKind: ObjectKind,
  parts: Parts,
  mode?: Mode,
): boolean {
  if (parts.context.explaining && differAtOnce(actual, expected, objectKind)) return true;
  if (originalOf(actual) !== actual || originalOf(expected) !== expected) return true;
  const ofFields = fieldGettersOf(objectKind).map(({ key }) => key);
  return gettersOf(objectKind.own).every((key) => {
    const [got, wanted] = ofFields.includes(key) ? [] : [outcomeOf(actual, key), outcomeOf(expected, key)];
    return isObject(got) || isObject(wanted) || parts.field(key, got, wanted, mode);
  });
}

const TWIN =
  'The argument is another object than the one that the line names, with equal private fields and no getter to show them.\n' +
  'For any such object, write `equal(x)`. For that very one, write `satisfying((it) => it === x)`.';

const PARTIAL =
  'old() could not copy all of this value: a part of its state is behind a native handle, as that of a database is.\n' +
  'Take what is to be compared inside it: `old(users.count())`.';

/**
 * Compares what two instances of one class hold besides their enumerable properties. Returns `undefined` if the caller
 * should go on to compare those.
 */
export function compareInstances(
  actual: object,
  expected: object,
  objectKind: ObjectKind,
  parts: Parts,
  depth: number,
  mode?: Mode,
): boolean | undefined {
  if (hasOwnEquality(expected, objectKind)) return compareLibraryValues(actual, expected, objectKind, parts, mode);
  if (partialCopies.has(expected) && !cannotTell(parts.context, PARTIAL)) return false;
  if (!objectKind.own.length) return undefined;
  const { context } = parts;
  if (!mode && !context.explaining && !hasEquals(actual) && differAtOnce(actual, expected, objectKind)) return false;
  const [got, wanted] = [hiddenStateOf(actual, objectKind), hiddenStateOf(expected, objectKind)];
  const hidden = got && wanted ? got : [got, wanted].find((state) => state && !state.isBlank);
  if (!hidden) return compareHandles(actual, expected, parts) ? undefined : false;
  if (hasEquals(actual)) return actual.equals(expected) === true;
  if (got?.fields && wanted?.fields && !(got.isBlank && wanted.isBlank)) {
    if (
      !compareFields(got.fields, wanted.fields, parts, mode) ||
      !compareOtherGetters(actual, expected, objectKind, parts, mode)
    )
      return false;
    const mayBeTwin =
      context.isByName && !context.isExact && !gettersOf(objectKind.own).length && !contentReadersOf(objectKind).length;
    return mayBeTwin && !cannotTell(context, TWIN) ? false : undefined;
  }
  if (depth > DEEPEST) return cannotCompare(objectKind, 'its getters make new instances without end', parts);
  return compareUnseen(actual, expected, objectKind, !!(got?.isBlank && wanted?.isBlank), parts, mode)
    ? undefined
    : false;
}
