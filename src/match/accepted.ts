import type { Line } from '../core/text.js';
import { attempt, isObject } from '../core/values.js';
import { indented } from '../print/bound.js';
import { objectKindOf } from '../print/object-kind.js';
import { rulesOf } from './matcher.js';
import { isOpaque } from '../core/opaque.js';
import { stepText } from './walk.js';

const [DEEPEST, MOST_KEYS] = [8, 50];

/** For a value that matched `expected` and should not have: what each matcher inside `expected` found in it. */
export function describeMatch(actual: unknown, expected: unknown, path = '', depth = 0): Line[] {
  const rules = rulesOf(expected);
  if (rules?.pattern) return describeMatch(actual, rules.pattern.value, path, depth);
  if (rules) {
    const [first, ...rest] = attempt(() => rules.whyAccepted?.(actual)) ?? [];
    if (!first) return [];
    return path ? [[path.replace(/^\./, '') + ': ', ...first], ...indented(rest)] : [first, ...rest];
  }
  if (depth > DEEPEST || actual === expected || !isObject(actual) || !isObject(expected) || isOpaque(actual)) return [];
  if (isOpaque(expected) || !/^(Object|Array)$/.test(objectKindOf(expected).name)) return [];
  return Object.entries(expected)
    .slice(0, MOST_KEYS)
    .filter(([, part]) => isObject(part))
    .flatMap(([key, part]) =>
      describeMatch(
        attempt(() => Reflect.get(actual, key)),
        part,
        path + stepText(key),
        depth + 1,
      ),
    );
}
