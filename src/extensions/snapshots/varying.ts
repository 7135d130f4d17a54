// The parts of a value that change from run to run, such as an id.
import { types } from 'node:util';
import { behindSpy, isOpaque } from '../../core/opaque.js';
import { misuse } from '../../core/problems.js';
import { isError, isObject } from '../../core/values.js';
import { isMatcher, isWildcard, rulesOf } from '../../match/matcher.js';
import { LIKE } from '../../match/modes.js';
import { enumerableSymbols, objectKindOf } from '../../print/object-kind.js';
import { printShort } from '../../print/print.js';
import { adviceIfHidden } from './hidden-content.js';
import { Placeholder, hiddenContent, printCompact, standIns } from './print.js';

const keysOf = (object: object): PropertyKey[] => [...Object.keys(object), ...enumerableSymbols(object)];

/** The pattern, which may be given as `like(pattern)` too. */
export function readVarying(varying: object | undefined): object | undefined {
  const pattern = rulesOf(varying)?.pattern;
  if (pattern?.mode === LIKE && isObject(pattern.value)) return readVarying(pattern.value);
  if (isMatcher(varying))
    misuse(
      `With ${printShort(varying)} for the whole value, nothing is left to store.\n` +
        'Name the parts that vary: `snapshot({ id: instanceOf(Number) })`.',
    );
  return varying;
}

/** A copy of plain data, with a placeholder for each matcher. */
function withMatchersAsText(value: unknown, depth = 0): unknown {
  if (isMatcher(value)) return new Placeholder(matcherText(value));
  if (!isObject(value) || isOpaque(value) || depth > 20) return value;
  const copy = (part: unknown): unknown => withMatchersAsText(part, depth + 1);
  if (Array.isArray(value)) return value.map(copy);
  if (objectKindOf(value).name !== 'Object') return value;
  return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, copy(part)]));
}

function matcherText(matcher: unknown): string {
  if (isWildcard(matcher)) return 'Anything';
  const { name, written } = rulesOf(matcher)!;
  if (written) return `${name}(${written.map((value) => printCompact(withMatchersAsText(value))).join(', ')})`;
  // A predicate's source is not the same under every compiler.
  return name.replace(/^instanceOf\((.*)\)$/, 'Any<$1>').replace(/^satisfying\([^]*/, 'satisfying(…)');
}

function holdsMatcher(pattern: unknown, seen = new Set<unknown>()): boolean {
  if (isMatcher(pattern)) return true;
  if (!isObject(pattern) || isOpaque(pattern) || seen.has(pattern)) return false;
  seen.add(pattern);
  const isCollection = types.isMap(pattern) || types.isSet(pattern);
  const parts = isCollection ? [...pattern.values()] : keysOf(pattern).map((key) => Reflect.get(pattern, key));
  return parts.some((part) => holdsMatcher(part, seen));
}

/** A plain object with what would be printed of this one. As in Jest, it loses its class. */
function plainCopy(object: object): object {
  const advice = adviceIfHidden(object);
  if (advice) misuse(hiddenContent(object, true, advice));
  const { toJSON } = object as { toJSON?: () => unknown };
  const shown: unknown = typeof toJSON === 'function' ? toJSON.call(object) : object;
  if (isError(shown)) return { ...shown, name: shown.name, message: shown.message };
  if (isObject(shown) && objectKindOf(shown).kind === 'Object') return { ...shown };
  misuse(`A part of ${printShort(object)} cannot be left out of a snapshot. Write a matcher for all of it.`);
}

/**
 * For a value that matches the pattern: a copy in which each part that a matcher has checked is that matcher's text.
 */
export function withPlaceholders(value: unknown, pattern: unknown): unknown {
  const copies = new Map<unknown, unknown>();
  const copy = copyAlong(value, pattern, copies);
  if (copy !== value && isObject(copy)) standIns.set(copy, copies);
  return copy;
}

function copyAlong(value: unknown, pattern: unknown, copies: Map<unknown, unknown>): unknown {
  if (isMatcher(pattern)) return new Placeholder(matcherText(pattern));
  const actual = behindSpy(value);
  if (!isObject(actual) || !isObject(pattern) || !holdsMatcher(pattern)) return value;
  if (Array.isArray(actual) && Array.isArray(pattern))
    return actual.map((item, at) => copyAlong(item, pattern[at], copies));
  if (types.isMap(actual) && types.isMap(pattern))
    return new Map([...actual].map(([key, item]) => [key, copyAlong(item, pattern.get(key), copies)]));
  const copy = plainCopy(actual);
  copies.set(actual, copy);
  for (const key of keysOf(pattern).filter((each) => holdsMatcher(Reflect.get(pattern, each))))
    Reflect.set(copy, key, copyAlong(Reflect.get(actual, key), Reflect.get(pattern, key), copies));
  return copy;
}
