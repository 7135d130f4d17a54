import { plugins } from '../core/plugins.js';
import { shared } from '../core/shared.js';
import { attempt } from '../core/values.js';
import { objectKindOf, ownValue, sourceOf } from './object-kind.js';

export const INSPECT = Symbol.for('nodejs.util.inspect.custom');

/** `errors` is set only while `collectFormatErrors` runs. */
const collecting = shared('format errors', (): { errors?: unknown[] } => ({}));

/**
 * Builds one explanation, and also returns the first error that a `format` plugin threw meanwhile, as a list of at most
 * one. Inside another explanation the list is empty, because the outer one reports the error.
 */
export function collectFormatErrors<T>(explain: () => T): [result: T, errors: unknown[]] {
  if (collecting.errors) return [explain(), []];
  const errors = (collecting.errors = []);
  try {
    return [explain(), errors];
  } finally {
    collecting.errors = undefined;
  }
}

/** The text that a `format` plugin gives for a value. A plugin that throws is skipped. */
export function pluginText(value: unknown): string | undefined {
  for (const plugin of plugins.list) {
    try {
      const text = plugin.format?.(value);
      if (typeof text === 'string') return text;
    } catch (error) {
      if (collecting.errors) collecting.errors[0] ??= error;
    }
  }
}

/** What an `inspect.custom` method returns: text, a value to print instead, or the object if it has no such method. */
export function inspected(object: object, print: (value: unknown) => string): unknown {
  try {
    const method = (object as { [INSPECT]?: unknown })[INSPECT];
    if (typeof method !== 'function' || Object.hasOwn(object, 'constructor')) return object;
    const options = { depth: 2, breakLength: Infinity, maxArrayLength: 100, colors: false, stylize: String };
    return method.call(object, 2, options, (value: unknown) => print(value));
  } catch {
    return object;
  }
}

/** The result of a `toString` that the user wrote. */
export function ownString(object: object): string | undefined {
  const method = [object, ...objectKindOf(object).own].map((holder) => ownValue(holder, 'toString')).find(Boolean);
  if (typeof method !== 'function' || sourceOf(method).includes('[native code]')) return undefined;
  const text = attempt(() => method.call(object));
  return typeof text === 'string' && text ? text : undefined;
}
