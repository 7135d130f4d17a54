import { UsageError } from '../core/usage-error.js';
import { suggest } from './nearest.js';
import { type Config, OPTIONS, type Option } from './options.js';
import { show } from './show.js';

/** `label` names the setting as the user wrote it. */
export function checkValue(key: keyof Config, value: unknown, label: string): void {
  const { kind }: Option = OPTIONS[key];
  if (kind.accepts(value)) return;
  const fault = kind.faultInPart?.(value) ?? ` must be ${kind.wants}, but is ${show(value)}`;
  throw new UsageError(`${label}${fault}${fault.endsWith('?') ? '' : '.'}`);
}

/** Refuses unknown keys and wrong values, and drops what is `undefined`. `extra` keys are the caller's to check. */
export function checkConfig(settings: object, origin: string, extra: string[] = []): Config {
  const entries = Object.entries(settings).filter(([key]) => !extra.includes(key));
  for (const [key, value] of entries) {
    if (!Object.hasOwn(OPTIONS, key)) {
      const known = [...Object.keys(OPTIONS), ...extra];
      throw new UsageError(
        `${origin}: unknown key ${show(key)}. ${suggest(key, known, `The keys are ${known.join(', ')}.`)}`,
      );
    }
    if (value !== undefined) checkValue(key as keyof Config, value, `${origin}: ${key}`);
  }
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}
