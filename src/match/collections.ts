import type { Line } from '../core/text.js';
import { isObject } from '../core/values.js';
import { indented, leftOut, limit } from '../explain/bound.js';
import { closestItem, closestText } from '../explain/closest.js';
import { familyOf } from '../explain/family.js';
import { counted } from '../explain/quote.js';
import { asActual, asExpected, typeName } from '../explain/wording.js';
import type { Context, Rules } from './comparison.js';
import { countDifferences, listDifferences } from './differences.js';
import { matches } from './equality.js';
import { isMatcher } from './matcher.js';
import { isOpaque } from './opaque.js';
import { pairUp, type Unpaired } from './pairing.js';

const MOST_LISTED = 10;
const MOST_WITH_CLOSEST = 3;

/** The items of an array, a typed array or a `Set`. */
export function itemsOf(value: unknown): unknown[] | undefined {
  if (!isObject(value) || isOpaque(value)) return undefined;
  if (Array.isArray(value)) return value;
  return /^(Set|TypedArray)$/.test(familyOf(value).kind) ? [...(value as Set<unknown>)] : undefined;
}

function listed<T>(items: T[], noun: string, describe: (item: T, index: number) => Line[]): Line[] {
  const lines = items.slice(0, limit(MOST_LISTED)).flatMap(describe);
  const rest = items.length - limit(MOST_LISTED);
  return rest > 0 ? [...lines, leftOut(counted(rest, `more ${noun} item`))] : lines;
}

export const wrongType = (wanted: string, actual: unknown): Line[] => [
  [`it needs ${wanted}, and the type is ${typeName(actual)}`],
];

export function containingRules(parts: unknown[]): Rules {
  function finder(actual: unknown, context: Context): ((part: unknown) => boolean) | undefined {
    if (typeof actual === 'string') return (part) => typeof part === 'string' && actual.includes(part);
    const items = itemsOf(actual);
    if (!items) return undefined;
    // The very object is found without comparing it with others, which some do not allow.
    const isThere = (part: unknown): boolean => isObject(part) && !isMatcher(part) && items.includes(part);
    return (part) => isThere(part) || items.findIndex((item) => matches(item, part, context)) >= 0;
  }
  return {
    name: 'containing',
    written: parts,
    test(actual, context) {
      const has = finder(actual, context);
      return !!has && parts.every(has);
    },
    explain(actual, context) {
      const has = finder(actual, context);
      if (!has) return wrongType('a string, an array or a Set', actual);
      const closest = (part: unknown): Line[] => {
        if (typeof actual !== 'string')
          return closestItem(actual as unknown[], part, {
            distance: (item) => countDifferences(item, part, context),
            differences: (item) => listDifferences(item, part, context),
          });
        return typeof part === 'string' ? closestText(actual, part) : [['only a string can be part of a string']];
      };
      return listed(
        parts.filter((part) => !has(part)),
        'missing',
        (part, index) => [['missing ', asExpected(part)], ...indented(index < MOST_WITH_CLOSEST ? closest(part) : [])],
      );
    },
  };
}

export function anyOrderRules(expected: unknown[]): Rules {
  // An explanation asks for the verdict and then for the reasons, and pairing a long list twice takes seconds.
  const latest = new WeakMap<Context, [items: unknown[], unpaired: Unpaired]>();
  function unpaired(items: unknown[], context: Context): Unpaired {
    const known = latest.get(context);
    if (known?.[0] === items) return known[1];
    const found = pairUp([...items], expected, { context, same: (got, wanted) => matches(got, wanted, context) });
    if (context.explaining) latest.set(context, [items, found]);
    return found;
  }
  return {
    name: 'inAnyOrder',
    written: [expected],
    test(actual, context) {
      const items = itemsOf(actual);
      return items?.length === expected.length && !unpaired(items, context).missing.length;
    },
    explain(actual, context) {
      const items = itemsOf(actual);
      if (!items) return wrongType('an array or a Set', actual);
      const { missing, extra } = unpaired(items, context);
      const [got, wanted] = [items[extra[0]], expected[missing[0]]];
      const isOnePair = missing.length === 1 && extra.length === 1 && isObject(got) && isObject(wanted);
      return [
        ...listed(missing, 'missing', (index) => [['missing ', asExpected(expected[index])]]),
        ...listed(extra, 'extra', (index) => [['extra ', asActual(items[index]), `, at index ${index}`]]),
        ...indented(isOnePair ? listDifferences(got, wanted, context) : []),
      ];
    },
  };
}
