import type { Line } from '../core/text.js';
import { attempt, isObject } from '../core/values.js';
import { indented, leftOut, limit } from '../print/bound.js';
import { closestItem } from '../print/closest.js';
import { excerpt, placeIn } from '../print/excerpt.js';
import { whatTextHas } from '../print/near-match.js';
import { SHORT_WIDTH, printShort } from '../print/print.js';
import { counted } from '../print/quote.js';
import { hasCut } from '../print/width.js';
import { WIDE, asActual, asExpected, typeName } from '../print/wording.js';
import { describeMatch } from './accepted.js';
import { type MatchContext, type Rules, explaining } from './comparison.js';
import { countDifferences, listDifferences } from './differences.js';
import { doubtIfUnready } from './doubts.js';
import { matches } from './equality.js';
import { doubtAboutEntries, itemsOf } from './items.js';
import { pairUp, type Unpaired } from './pairing.js';
import { hasPart, nearMiss } from './search.js';
import { noUnless } from './verdict.js';

const MOST_LISTED = 10;
const MOST_WITH_CLOSEST = 3;
const MOST_CANDIDATES = 100;

function listed<T>(items: T[], noun: string, describe: (item: T, index: number) => Line[]): Line[] {
  const lines = items.slice(0, limit(MOST_LISTED)).flatMap(describe);
  const rest = items.length - limit(MOST_LISTED);
  return rest > 0 ? [...lines, leftOut(counted(rest, `more ${noun} item`))] : lines;
}

export const wrongType = (wanted: string, actual: unknown): Line[] => [
  [`it needs ${wanted}, and the type is ${typeName(actual)}`],
];

function whereContained(actual: unknown, part: unknown): Line[] {
  if (typeof actual === 'string' && typeof part === 'string') {
    const at = actual.indexOf(part);
    return [[asExpected(part), ` is ${placeIn(actual, at)}`], ...excerpt(actual, at, part.length)];
  }
  const context = explaining();
  const items = itemsOf(actual, context)?.items ?? [];
  const at = items.findIndex((item) => matches(item, part, context));
  if (at < 0) return [];
  return [
    [`the item at index ${at} matches: `, asActual(items[at], WIDE)],
    ...indented(describeMatch(items[at], part)),
  ];
}

export function containingRules(parts: unknown[]): Rules {
  return {
    name: 'containing',
    written: parts,
    isAboutText: true,
    test: (actual, context) => parts.every((part) => hasPart(actual, part, context)),
    nearMiss: (actual) => attempt(() => nearMiss(actual, parts)),
    whyAccepted: (actual) => listed(parts, 'found', (part) => whereContained(actual, part)),
    explain(actual, context) {
      const items = itemsOf(actual, context)?.items;
      if (!items && typeof actual !== 'string') return wrongType('a string or something iterable', actual);
      const closest = (part: unknown): Line[] => {
        if (typeof actual !== 'string')
          return closestItem(Array.isArray(actual) ? items! : items!.values(), part, {
            distance: (item) => countDifferences(item, part, context),
            differences: (item) => listDifferences(item, part, context),
          });
        return typeof part === 'string' ? whatTextHas(actual, part) : [['only a string can be part of a string']];
      };
      return listed(
        parts.filter((part) => !hasPart(actual, part, context)),
        'missing',
        (part, index) => [['missing ', asExpected(part)], ...indented(index < MOST_WITH_CLOSEST ? closest(part) : [])],
      );
    },
  };
}

export function anyOrderRules(expected: unknown[]): Rules {
  // An explanation asks for the verdict and then for the reasons, and pairing a long list twice takes seconds.
  const latest = new WeakMap<MatchContext, [items: unknown[], unpaired: Unpaired]>();
  function unpaired(items: unknown[], context: MatchContext): Unpaired {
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
      const list = itemsOf(actual, context);
      if (!list) return noUnless(doubtIfUnready('inAnyOrder()', actual, context), context);
      const { items, isCut } = list;
      if (isCut || items.length !== expected.length) return false;
      if (!unpaired(items, context).missing.length) return true;
      return noUnless(
        doubtAboutEntries(actual, items, expected[0], (value) => matches(value, expected[0], context)),
        context,
      );
    },
    explain(actual, context) {
      const items = itemsOf(actual, context)?.items;
      if (!items) return wrongType('something iterable', actual);
      const { missing, extra } = unpaired(items, context);
      const isOnePair = missing.length === 1 && extra.length === 1;
      const candidates = extra.slice(0, MOST_CANDIDATES).map((index) => items[index]);
      /** How the closest extra item differs from a missing one, where the printed values alone do not show it. */
      const closest = (wanted: unknown): Line[] => {
        const isCut = hasCut(printShort(wanted, WIDE)) || (typeof wanted === 'string' && wanted.length > SHORT_WIDTH);
        if (!isCut && !(isOnePair && isObject(wanted))) return [];
        const distances = candidates.map((item) => countDifferences(item, wanted, context));
        const got = candidates[distances.indexOf(Math.min(...distances))];
        if (typeof got !== typeof wanted || got === null) return [];
        const heading = isOnePair ? [] : [[`against the extra item at index ${extra[candidates.indexOf(got)]}:`]];
        return indented([...heading, ...listDifferences(got, wanted, context)]);
      };
      return [
        ...listed(missing, 'missing', (index, at) => [
          ['missing ', asExpected(expected[index], WIDE)],
          ...(!isOnePair && at < MOST_WITH_CLOSEST ? closest(expected[index]) : []),
        ]),
        ...listed(extra, 'extra', (index) => [['extra ', asActual(items[index], WIDE), `, at index ${index}`]]),
        ...(isOnePair ? closest(expected[missing[0]]) : []),
      ];
    },
  };
}
