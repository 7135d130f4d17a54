import type { HostOptions } from '../../compiler/for-host.js';
import { endOfTestFile } from '../end-of-file.js';
import { againstAutomock } from './automock.js';
import type { TransformOptions, Transformed } from './contract.js';
import { forCoverage, splitMap } from './inline-map.js';

/** Adds a file's first and last statements. This must be the last step, or another would hoist imports above them. */
export function withFirstAndLastStatements(
  source: string,
  result: Transformed,
  options: TransformOptions,
  forHost: HostOptions | undefined,
): Transformed {
  const first = againstAutomock(result.code, options.supportsStaticESM) ?? '';
  const last = (forHost && endOfTestFile(source, result.code, forHost)) ?? '';
  if (!first && !last) return result;
  const { code, map } = splitMap(result);
  const rest = code.replace(/^#!/, '//') + last;
  if (!first || !map) return forCoverage({ code: first + rest, map }, options);
  return forCoverage({ code: `${first}\n${rest}`, map: { ...map, mappings: `;${map.mappings}` } }, options);
}
