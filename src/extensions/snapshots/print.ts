import type { NewPlugin } from 'pretty-format';
import { behindSpy, isOpaque } from '../../core/opaque.js';
import { isObject } from '../../core/values.js';
import { requireOwn } from '../../loader/own-package.js';
import { bytesOf } from '../../print/object-kind.js';
import { printShort } from '../../print/print.js';
import { adviceIfHidden, adviceIfLazy } from './hidden-content.js';
import { withLineFeeds } from './store/snap-format.js';

/** Jest's defaults for snapshots. Any change here would fail the snapshots that users have stored. */
const OPTIONS = { escapeRegex: true, escapeString: false, printBasicPrototype: false, printFunctionName: false };
const PLUGINS = ['ReactTestComponent', 'ReactElement', 'DOMElement', 'DOMCollection', 'Immutable'] as const;

/** Stands for a part that varies, and prints as its text. */
export class Placeholder {
  constructor(readonly text: string) {}
}

const placeholders: NewPlugin = {
  test: (value: unknown) => value instanceof Placeholder,
  serialize: ({ text }: Placeholder) => text,
};

/** For a copy with placeholders: the copy of each object in it. A reference back to one must not show what varies. */
export const standIns = new WeakMap<object, Map<unknown, unknown>>();

const copiesOf = (copies: Map<unknown, unknown> | undefined): NewPlugin => ({
  test: (part: unknown) => copies?.has(part) ?? false,
  serialize: (part: object, config, indentation, depth, refs, print) =>
    print(copies!.get(part), config, indentation, depth, refs),
});

/** It comes before the plugins that read properties, since a mock has every property. */
const mocks: NewPlugin = {
  test: isOpaque,
  serialize(mock: object, config, indentation, depth, refs, print) {
    const original = behindSpy(mock);
    return typeof original === 'function' ? '[MockFunction]' : print(original, config, indentation, depth, refs);
  },
};

/** The library finds a buffer's bytes by `instanceof`, and would print one from another realm as empty. */
const buffers: NewPlugin = {
  test: (value: unknown) => isObject(value) && /^(?:(?:Shared)?ArrayBuffer|DataView)$/.test(tagOf(value)),
  serialize: (buffer: object, config, indentation, depth, refs, print) =>
    `${tagOf(buffer)} ${print([...new Int8Array(bytesOf(buffer))], config, indentation, depth, refs)}`,
};

const tagOf = (value: object): string => Object.prototype.toString.call(value).slice('[object '.length, -1);

const library = (): typeof import('pretty-format') => requireOwn('pretty-format');

/** On one line, for the arguments of a matcher. */
export const printCompact = (value: unknown): string =>
  library().format(value, { ...OPTIONS, escapeRegex: false, min: true, plugins: [placeholders, mocks] });

const NOT_A_VALUE = 'Every function prints the same, so its snapshot could never fail. Call it.';
const A_MOCK = 'Every mock prints the same, so its snapshot could never fail. Count its calls: `1 * m.f(snapshot())`.';

/** The text of a value's snapshot, or why it can have none. */
export function printValue(value: unknown): { text: string } | string {
  if (isOpaque(behindSpy(value))) return A_MOCK;
  if (typeof behindSpy(value) === 'function') return NOT_A_VALUE;
  let fault: string | undefined;
  const refusing = (adviceFor: (part: object) => string | undefined): NewPlugin => ({
    test(part: unknown) {
      const advice = typeof part === 'object' && part !== null ? adviceFor(part) : undefined;
      if (advice) fault ??= hiddenContent(part, part === behindSpy(value), advice);
      return advice !== undefined;
    },
    serialize: () => '',
  });
  const { format, plugins } = library();
  const libraries = PLUGINS.map((name) => plugins[name]);
  // The last sees just the objects that would be printed by their properties.
  const copies = copiesOf(standIns.get(value as object));
  const all = [placeholders, copies, mocks, buffers, refusing(adviceIfLazy), ...libraries, refusing(adviceIfHidden)];
  const text = format(value, { ...OPTIONS, plugins: all });
  return fault ?? { text: withLineFeeds(text) };
}

export function hiddenContent(part: unknown, isWhole: boolean, advice: string): string {
  const subject = isWhole ? printShort(part) : `The value holds ${printShort(part)}, which`;
  const leaveOut = isWhole ? '' : '\nIf that part does not matter, leave it out: `snapshot({ key: _ })`.';
  return `${subject} would be stored without its content, so a change in it could not fail.\n${advice}${leaveOut}`;
}
