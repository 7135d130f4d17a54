import { type Family, attempt, ownValue } from '../explain/family.js';
import type { Field } from '../explain/private-fields.js';
import { ABSENT } from '../explain/wording.js';
import { compareGetters } from './built-ins.js';
import type { Mode, Parts } from './comparison.js';
import { itemsOf } from './items.js';
import { compareLibraryValues, hasOwnEquality } from './library-values.js';
import { gettersOf, hasEquals, hiddenStateOf } from './private-state.js';
import { cannotTell } from './verdict.js';

/** Getters that make a new instance each time would lead on for ever. */
const DEEPEST = 100_000;

function compareFields(actual: Field[], expected: Field[], parts: Parts, mode?: Mode): boolean {
  // By position too, since a class and its base may each have a `#count`.
  const unpaired = [...actual];
  const take = (name: string): unknown => {
    const at = unpaired.findIndex(([other]) => other === name);
    return at < 0 ? ABSENT : unpaired.splice(at, 1)[0][1];
  };
  return (
    expected.every(([name, value]) => parts.field([`.${name}`], take(name), value, mode)) &&
    unpaired.every(([name, value]) => parts.field([`.${name}`], value, ABSENT))
  );
}

/** What the class itself offers as its content, each with its step in a path. */
function offersOf({ own }: Family): [step: string, read: (object: object) => unknown][] {
  const methodOf = (key: PropertyKey): Function | undefined =>
    own.map((prototype) => ownValue(prototype, key)).find((value) => typeof value === 'function');
  const offers = ['toJSON', 'toString', 'valueOf'].flatMap((key): ReturnType<typeof offersOf> => {
    const method = methodOf(key);
    return method ? [[`.${key}()`, (object) => attempt(() => method.call(object))]] : [];
  });
  const isIterable = methodOf(Symbol.iterator) && !methodOf('next');
  return isIterable ? [['', (object) => attempt(() => itemsOf(object)?.items)], ...offers] : offers;
}

/** Own properties that are not enumerable. A method that is bound there is no state. */
const unlistedFields = (object: object): Field[] =>
  Reflect.ownKeys(object)
    .map((key): Field => [String(key), ownValue(object, key)])
    .filter(([, value]) => typeof value !== 'function');

function compareUnseen(
  actual: object,
  expected: object,
  family: Family,
  isBlank: boolean,
  parts: Parts,
  mode?: Mode,
): boolean {
  if (!compareGetters(actual, expected, gettersOf(family.own), parts, mode)) return false;
  const offers = offersOf(family);
  if (offers.length) return offers.every(([step, read]) => parts.field([step], read(actual), read(expected), mode));
  if (isBlank) return compareFields(unlistedFields(actual), unlistedFields(expected), parts, mode);
  return cannotCompare(family, 'its private fields cannot be read here', parts);
}

const cannotCompare = ({ name }: Family, reason: string, { context }: Parts): boolean =>
  cannotTell(
    context,
    `Two instances of ${name || 'a class'} cannot be compared: ${reason}.\n` +
      'Give the class an `equals(other)` method, or compare what its methods return.',
  );

/** Compares what two instances of one class hold besides their enumerable properties. `undefined` if those are next. */
export function compareInstances(
  actual: object,
  expected: object,
  family: Family,
  parts: Parts,
  depth: number,
  mode?: Mode,
): boolean | undefined {
  if (hasOwnEquality(expected, family)) return compareLibraryValues(actual, expected, family, parts, mode);
  const [got, wanted] = [hiddenStateOf(actual, family), hiddenStateOf(expected, family)];
  const hidden = got && wanted ? got : [got, wanted].find((state) => state && !state.isBlank);
  if (!hidden) return undefined;
  if (hasEquals(actual)) return actual.equals(expected) === true;
  if (got?.fields && wanted?.fields && !(got.isBlank && wanted.isBlank))
    return compareFields(got.fields, wanted.fields, parts, mode) ? undefined : false;
  if (depth > DEEPEST) return cannotCompare(family, 'its getters make new instances without end', parts);
  return compareUnseen(actual, expected, family, !!(got?.isBlank && wanted?.isBlank), parts, mode) ? undefined : false;
}
