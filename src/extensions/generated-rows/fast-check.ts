import { createRequire } from 'node:module';
import { misuse } from '../../core/problems.js';
import type { Place } from '../../core/site.js';
import { isObject } from '../../core/values.js';

/**
 * The part of fast-check's `Arbitrary` that tells its type. Importing the real one would make the optional peer a
 * needed one.
 */
export interface Arbitrary<T> {
  generate(...args: never[]): { readonly value: T };
}

interface CheckResult {
  failed: boolean;
  numRuns: number;
  numSkips: number;
}

/** What is used of fast-check. Versions 3 and 4 have it all. */
export interface FastCheck {
  asyncProperty(arbitrary: unknown, predicate: (values: unknown[]) => Promise<boolean>): unknown;
  check(property: unknown, parameters: object): Promise<CheckResult>;
  tuple(...arbitraries: unknown[]): unknown;
  pre(holds: boolean): void;
  readConfigureGlobal(): { numRuns?: number; seed?: number } | undefined;
  PreconditionFailure: { new (endsRun: boolean): Error; isFailure(error: unknown): boolean };
  hasCloneMethod(value: unknown): boolean;
  stringify(value: unknown): string;
}

export const isArbitrary = (value: unknown): boolean =>
  isObject(value) && ['generate', 'shrink'].every((name) => typeof Reflect.get(value, name) === 'function');

/** `imported` is the spec file's own import, if it has one: only that copy knows the user's `fc.configureGlobal()`. */
export function loadFastCheck(imported: unknown, place: Place): FastCheck {
  if (typeof (imported as Partial<FastCheck> | undefined)?.asyncProperty === 'function') return imported as FastCheck;
  // A bundle knows its spec files only by their relative names.
  for (const from of [place.file, import.meta.url])
    try {
      const require = createRequire(from);
      return require(require.resolve('fast-check')) as FastCheck;
    } catch (error) {
      if (!/MODULE_NOT_FOUND|INVALID_ARG/.test(String((error as NodeJS.ErrnoException).code))) throw error;
    }
  return misuse(
    'generated() needs the package fast-check, which is not installed. Run `npm install -D fast-check`.',
    place,
  );
}
