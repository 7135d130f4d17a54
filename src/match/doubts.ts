// Cases in which "no match" would be a guess: the matcher cannot look into the value, as with a promise, or the spec
// probably meant something else. Each gives advice, which `decide` raises as a misuse if the verdict depends on it.
import { attempt, isObject } from '../core/values.js';
import { isDomNode } from '../print/dom.js';
import { objectKindOf, isRegExp, sourceOf } from '../print/object-kind.js';
import { printShort } from '../print/print.js';
import type { MatchContext } from './comparison.js';
import { isIterator } from './items.js';
import { isAwaitable, isObservable } from './library-values.js';
import { behindSpy, isOpaque } from '../core/opaque.js';
import { mayHoldText } from './text-inside.js';
import { noUnless } from './verdict.js';

const isPromise = (value: unknown): boolean => !isOpaque(behindSpy(value)) && isAwaitable(behindSpy(value));

/** Advice on how to read a value whose content arrives later, such as a promise or a `Response`. */
export function fixToRead(value: unknown): string | undefined {
  if (!isObject(value) || isOpaque(value)) return undefined;
  if (isAwaitable(value)) return 'Put `await` before it.';
  if (isObservable(value)) return 'Get a value from it first: `await firstValueFrom(actual)`.';
  if (/^(Response|Request|Blob|File)$/.test(objectKindOf(value).kind))
    return `Compare one of its properties${'text' in value ? ' or, for its content, `await actual.text()`' : ''}.`;
  return Symbol.asyncIterator in value ? 'Gather what it gives first, with `for await`.' : undefined;
}

export const doubtIfPromise = (actual: unknown, context: MatchContext): string | undefined =>
  actual === context.subject && isPromise(actual) ? PROMISE : undefined;

const PROMISE = 'The value is a promise, and a matcher cannot see what it will give. Put `await` before it.';
const FUNCTION = 'The value is a function, and a matcher cannot see what it would return. Call it.';

const BORROWED_ITERATOR =
  'A matcher would use up this iterator, which the code under test may need.\nKeep its items: `>> answers((items) => saved.push(...items))`.';

const isUncalled = (actual: unknown, context: MatchContext): boolean =>
  typeof actual === 'function' && actual === context.subject && !isOpaque(behindSpy(actual));

/** The doubt for a value whose content cannot be read yet: a promise, an uncalled function, an iterator, a stream. */
export function doubtIfUnready(matcher: string, actual: unknown, context: MatchContext): string | undefined {
  if (isPromise(actual)) return PROMISE;
  if (isUncalled(actual, context)) return FUNCTION;
  if (!isObject(actual) || isOpaque(actual)) return undefined;
  if (isIterator(actual)) return BORROWED_ITERATOR;
  const fix = fixToRead(actual);
  return fix && `${matcher} cannot see what ${printShort(actual)} holds.\n${fix}`;
}

const ALL_TEXT =
  'Or match `inspect(actual, { depth: null, maxArrayLength: null })` from node:util, which shows only public\nproperties: no private field, and not the text of bytes or of a DOM node.';

function fixForText(actual: object): string {
  const { kind, name } = objectKindOf(actual);
  if (kind === 'Error')
    return `Match \`actual.message\`; in a pattern or an argument, write \`like({ message: … })\`.\n${ALL_TEXT}`;
  if (isDomNode(actual)) return `Match \`actual.textContent\`${'value' in actual ? ' or `actual.value`' : ''}.`;
  if (kind === 'Date') return 'Match `actual.toISOString()`.';
  if (ArrayBuffer.isView(actual) || kind === 'ArrayBuffer') return 'Match `new TextDecoder().decode(actual)`.';
  if (Symbol.iterator in actual && kind !== 'String') return 'For one of its items, write `containing(matching(…))`.';
  const hasText = actual.toString !== undefined && actual.toString !== Object.prototype.toString;
  const property = `Match the property that you mean.${name === 'Object' ? `\n${ALL_TEXT}` : ''}`;
  return fixToRead(actual) ?? (hasText ? 'Match `String(actual)`.' : property);
}

/**
 * The doubt for a matcher of text that is given an object, as in `error === matching(/x/)`. There is none if the object
 * was searched and the text is nowhere in it. Beside `===`, only plain data is searched. Among arguments and items any
 * object is, since a matcher meets many there that it was not meant for.
 */
export function doubtAboutText(
  limit: string,
  given: unknown,
  isFoundIn: (text: string) => boolean,
  context: MatchContext,
): string | undefined {
  const actual = behindSpy(given);
  if (!isObject(actual) || isOpaque(actual) || context.explaining) return undefined;
  if (isPromise(actual)) return PROMISE;
  if (context.isAboutCall && isIterator(actual)) return BORROWED_ITERATOR;
  if (typeof actual === 'function') return isUncalled(given, context) ? FUNCTION : undefined;
  const { kind, own } = objectKindOf(actual);
  const isPlainData = (kind === 'Object' || kind === 'Array') && own.length === 0;
  const isSearched = (isPlainData || given !== context.subject) && !fixToRead(actual) && !isIterator(actual);
  if (isSearched && !mayHoldText(actual, isFoundIn)) return undefined;
  return `${limit}, and cannot tell about ${printShort(actual)}.\n${fixForText(actual)}`;
}

const isClass = (value: unknown): value is Function =>
  typeof value === 'function' &&
  !isOpaque(value) &&
  (sourceOf(value).startsWith('class') || Reflect.get(globalThis, value.name) === value);

/**
 * Other frameworks treat an expected RegExp or class as a pattern. Tuvok does not, so it objects where that would have
 * matched.
 */
function doubtAboutPattern(actual: unknown, expected: unknown): string | undefined {
  if (typeof actual === 'string' && isRegExp(expected) && actual.search(expected) >= 0)
    return `A RegExp is compared as a value, so it does not match ${printShort(actual)}.\nWrite \`matching(${expected})\`.`;
  if (typeof actual !== 'function' && isClass(expected) && attempt(() => Object(actual) instanceof expected))
    return `A class is compared as a value, so it does not match ${printShort(actual)}.\nWrite \`instanceOf(${expected.name})\`.`;
}

/** The doubt for a URL, an error or a DOM node that is compared with a string equal to its text. */
function doubtAboutString(actual: object, expected: string): string | undefined {
  const { kind } = objectKindOf(actual);
  const key = isDomNode(actual) ? 'textContent' : kind === 'Error' ? 'message' : undefined;
  const text = attempt(() => String(key ? Reflect.get(actual, key) : actual));
  if (text?.trim() !== expected || Array.isArray(actual)) return undefined;
  const fix = key ? `like({ ${key}: … })` : 'satisfying((it) => String(it) === …)';
  return `${printShort(actual)} is no string, though its text is ${printShort(expected)}.\nWrite \`${fix}\`.`;
}

function doubtAboutPair(actual: unknown, expected: unknown, context: MatchContext): string | undefined {
  if (isPromise(expected))
    return isPromise(actual) ? undefined : 'The expected value is a promise. Put `await` before it.';
  const isShape = isObject(expected) && /^(Object|Array)$/.test(objectKindOf(expected).kind);
  if (isPromise(actual)) return context.isAboutCall && !isShape ? undefined : PROMISE;
  if (actual === context.subject && isObservable(actual) && !isObservable(expected))
    return `A matcher cannot see what an Observable gives.\n${fixToRead(actual)}`;
  if (isUncalled(actual, context) && typeof expected !== 'function') return FUNCTION;
  // An unread body, such as `response.body`. Node's own streams are left out, since a pattern may be about their
  // properties.
  const isBody =
    isObject(actual) && !isOpaque(actual) && /^(ReadableStream|Blob|File)$/.test(objectKindOf(actual).kind);
  const isData = typeof expected === 'string' || isShape;
  if (
    isBody &&
    isData &&
    !context.isAboutCall &&
    !(isObject(expected) && Object.keys(expected).some((key) => key in actual))
  )
    return `What ${printShort(actual)} holds has not been read.\nRead it first, as with \`await response.text()\`.`;
  if (isObject(actual) && typeof expected === 'string')
    return context.isExact && actual !== context.subject ? undefined : doubtAboutString(actual, expected);
  return context.isExact ? undefined : doubtAboutPattern(actual, expected);
}

/**
 * The result for two values that differ: false, unless there is a doubt about them, and then the current assumption.
 */
export function matchesAfterAll(actual: unknown, expected: unknown, context: MatchContext): boolean {
  if (actual == null || expected == null || context.explaining || !(isObject(actual) || isObject(expected)))
    return false;
  if (isOpaque(expected) || isOpaque(behindSpy(actual))) return false;
  return noUnless(doubtAboutPair(actual, expected, context), context);
}
