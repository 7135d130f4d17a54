import { attempt, isObject } from '../core/values.js';
import { isDomNode } from '../print/dom.js';
import { objectKindOf, isRegExp } from '../print/object-kind.js';
import { printShort } from '../print/print.js';
import { type MatchContext, explaining } from './comparison.js';
import { doubtAboutText, doubtIfUnready } from './doubts.js';
import { matches } from './equality.js';
import { ENDLESS, doubtAboutEntries, itemsOf } from './items.js';
import { isMatcher } from './matcher.js';
import { LIKE, dataIn } from './modes.js';
import { behindSpy, isOpaque } from '../core/opaque.js';
import { cannotTell, noUnless } from './verdict.js';

/** Whether the text is JSON, or lines of JSON as a logger writes them, with such an item. */
function hasJsonItem(text: string, part: unknown, context: MatchContext): boolean {
  const items = [dataIn(text) ?? text.split('\n').map(dataIn)].flat();
  return items.some((item) => item !== undefined && matches(item, part, context));
}

function doubtAboutPartOfText(text: string, part: unknown, context: MatchContext): string | undefined {
  const only = `Only a string can be part of a string, and ${printShort(part)} is none.`;
  if (isRegExp(part)) return text.search(part) >= 0 ? `${only}\nWrite \`matching(${part})\`.` : undefined;
  if (isObject(part) && !context.explaining && hasJsonItem(text, part, context))
    return `${only}\nThe text is JSON. Parse it first, with \`JSON.parse\`.`;
  if (isMatcher(part))
    return matches(text, part, context) ? `${only}\nUse that matcher without containing().` : undefined;
  const isPrintable = part != null && typeof part !== 'symbol' && !isOpaque(part);
  const printed =
    isPrintable && (!isObject(part) || part.toString !== Object.prototype.toString) && attempt(() => String(part));
  return printed && text.includes(printed) ? `${only}\nWrite \`containing(String(part))\`.` : undefined;
}

const isBytes = (value: unknown): value is Uint8Array =>
  isObject(value) && !isOpaque(value) && objectKindOf(value).builtIns.includes('Uint8Array');

/** As `Buffer#includes`: a string stands for its bytes in UTF-8. */
function hasBytes(bytes: Uint8Array, part: string | Uint8Array): boolean {
  const run = typeof part === 'string' ? new TextEncoder().encode(part) : part;
  const last = bytes.length - run.length;
  for (let at = run.length ? bytes.indexOf(run[0]) : 0; at >= 0 && at <= last; at = bytes.indexOf(run[0], at + 1))
    if (run.every((byte, offset) => bytes[at + offset] === byte)) return true;
  return false;
}

/** An object has no items, but `containing` may have been meant to look at its text, its values or its shape. */
function doubtAboutObject(actual: object, part: unknown, context: MatchContext): string | undefined {
  const limit = 'containing() reads only strings and iterables';
  if (typeof part === 'string') return doubtAboutText(limit, actual, (text) => text.includes(part), context);
  if (isRegExp(part)) return doubtAboutText(limit, actual, (text) => text.search(part) >= 0, context);
  const unready = doubtIfUnready('containing()', actual, context);
  if (unready || isOpaque(actual)) return unready;
  if (isDomNode(actual))
    return `${limit}, and this is a DOM node.\nWrite \`actual.contains(node)\`, or match \`actual.children\`.`;
  const prefix = `${limit}, and this is ${printShort(actual)}.`;
  if (matches(actual, part, context, LIKE)) return `${prefix}\nFor some of its properties, write \`like({ … })\`.`;
  // An instance may keep items that it does not show, as a prepared statement does its rows.
  const isInstance =
    actual === context.subject && objectKindOf(actual).name !== 'Object' && !!Object.getPrototypeOf(actual);
  if (isInstance) return `${prefix}\nMatch the property that you mean, or what one of its methods returns.`;
  const isAmongValues = Object.values(actual).some(
    (value) =>
      matches(value, part, context) ||
      !!itemsOf(value, { ...context, isAboutCall: true })?.items.some((item) => matches(item, part, context)),
  );
  return isAmongValues ? `${prefix}\nMatch the property that you mean, or \`Object.values(actual)\`.` : undefined;
}

/** What `containing(part)` answers. */
export function hasPart(given: unknown, part: unknown, context: MatchContext): boolean {
  const actual = behindSpy(given);
  if (typeof actual === 'string')
    return typeof part === 'string'
      ? actual.includes(part)
      : noUnless(doubtAboutPartOfText(actual, part, context), context);
  if (!isObject(actual)) return false;
  if (isBytes(actual) && (typeof part === 'string' || isBytes(part))) return hasBytes(actual, part);
  const list = itemsOf(actual, context);
  if (!list) return !context.explaining && noUnless(doubtAboutObject(actual, part, context), context);
  const { items, isCut } = list;
  // Identity is tried first, since comparing the object's content with other items may be impossible.
  if (isObject(part) && !isMatcher(part) && items.includes(part)) return true;
  if (items.findIndex((item) => matches(item, part, context)) >= 0) return true;
  if (isBytes(actual) && isObject(part))
    return noUnless(doubtAboutPartOfText(new TextDecoder().decode(actual), part, context) && BYTES, context);
  const isSeveralTokens = typeof part === 'string' && /\s/.test(part) && 'toggle' in actual && 'supports' in actual;
  if (isSeveralTokens)
    return cannotTell(context, "No class name has a space in it. Give each name by itself: `containing('a', 'b')`.");
  return noUnless(
    isCut ? ENDLESS : doubtAboutEntries(actual, items, part, (value) => matches(value, part, context)),
    context,
  );
}

const BYTES = 'The items of this value are bytes. To search its text, decode it first: `actual.toString()`.';

/** Whether a text is in another with no letter or digit beside it: 'admin' is not in 'superadmin'. */
function hasWord(text: string, word: string): boolean {
  const isJoined = (edge: string, neighbour = ''): boolean => /^[\p{L}\p{N}]{2}$/u.test(edge + neighbour);
  for (let at = word ? text.indexOf(word) : -1; at >= 0; at = text.indexOf(word, at + 1))
    if (!isJoined(word[0], text[at - 1]) && !isJoined(word.at(-1)!, text[at + word.length])) return true;
  return false;
}

const MOST_FOR_A_WARNING = 1000;

/** `actual !== containing(...parts)` has held. Says why its author may have wanted it to fail. */
export function nearMiss(actual: unknown, parts: unknown[]): string | undefined {
  const context = explaining();
  const present =
    parts.length > 1 ? parts.find((part) => !isMatcher(part) && hasPart(actual, part, context)) : undefined;
  if (present !== undefined)
    return `${printShort(present)} is there: it means "not all of these". For "none of these", write a condition for each.`;
  const items = Array.isArray(actual) && parts.length === 1 ? actual.slice(0, MOST_FOR_A_WARNING) : [];
  const [part] = parts;
  if (typeof part === 'string') {
    const holder = items.find((item) => typeof item === 'string' && hasWord(item, part));
    return (
      holder &&
      `the item ${printShort(holder)} has that text in it. To look inside items, write \`containing(containing(…))\`.`
    );
  }
  const item = isObject(part) && !isMatcher(part) && items.find((each) => matches(each, part, context, LIKE));
  const isPattern = item && Object.keys(part).length > 0 && Object.getPrototypeOf(part) === Object.prototype;
  return isPattern
    ? `the item ${printShort(item)} has these properties and more. To allow more, write \`containing(like(…))\`.`
    : undefined;
}
