import type { GlobArguments } from '../../compiler/modules/shape.js';
import { suggestName } from '../../core/nearest.js';
import { isJsonObject } from '../../core/values.js';

/** A call of `import.meta.glob()`, checked. */
export interface GlobRequest {
  patterns: string[];
  eager: boolean;
  /** The one export to take. */
  name?: string;
  /** Empty, or beginning with `?`. */
  query: string;
  base?: string;
  exhaustive: boolean;
  caseSensitive: boolean;
}

interface GlobOptions extends Partial<Pick<GlobRequest, 'eager' | 'base' | 'exhaustive' | 'caseSensitive'>> {
  import?: string;
  query?: string | Record<string, string | number | boolean>;
  as?: string;
}

/** It gets a sentence that follows `import.meta.glob()`. */
export type RefuseGlob = (fault: string) => never;

const TYPES: Record<keyof GlobOptions, string[]> = {
  eager: ['boolean'],
  import: ['string'],
  query: ['string', 'object'],
  base: ['string'],
  exhaustive: ['boolean'],
  caseSensitive: ['boolean'],
  as: ['string'],
};

function checkOptions(options: unknown, refuse: RefuseGlob): GlobOptions {
  if (!isJsonObject(options)) return refuse('takes an object of options after the patterns, such as { eager: true }.');
  for (const [name, value] of Object.entries(options)) {
    if (!Object.hasOwn(TYPES, name))
      refuse(
        `has no option '${name}'.${suggestName(name, Object.keys(TYPES)) || ` It has ${Object.keys(TYPES).join(', ')}.`}`,
      );
    const types = TYPES[name as keyof GlobOptions];
    if (!types.includes(typeof value)) refuse(`takes a value of the type ${types.join(' or ')} for '${name}'.`);
  }
  return options;
}

function queryText(query: GlobOptions['query'], refuse: RefuseGlob): string {
  if (typeof query === 'string') return query.replace(/^(?=[^?])/, '?');
  const parameters = Object.entries(query ?? {}).map(([name, value]) => {
    if (typeof value === 'object') refuse(`takes a string, a number or a boolean for 'query.${name}'.`);
    return (value === '' ? [name] : [name, value]).map(encodeURIComponent).join('=');
  });
  return parameters.length > 0 ? `?${parameters.join('&')}` : '';
}

export function readGlobRequest([given, second = {}, ...more]: GlobArguments, refuse: RefuseGlob): GlobRequest {
  const patterns = [given].flat();
  if (more.length > 0 || !patterns.every((pattern) => typeof pattern === 'string'))
    return refuse(
      "takes a pattern or a list of patterns, and then options: import.meta.glob('./*.ts', { eager: true }).",
    );
  const options = checkOptions(second, refuse);
  const { eager = false, exhaustive = false, caseSensitive = true, base, as } = options;
  if (base && !/^\.{0,2}\//.test(base)) refuse(`needs a 'base' that begins with /, ./ or ../, not '${base}'.`);
  if (as && options.query) refuse("takes either 'as' or 'query'. Keep 'query'.");
  const isData = as === 'raw' || as === 'url';
  const name = options.import || (isData ? 'default' : '*');
  if (isData && name !== 'default' && name !== '*') refuse(`has only 'default' to import with as: '${as}'.`);
  const query = queryText(as || options.query, refuse);
  return { patterns, eager, name: name === '*' ? undefined : name, query, base, exhaustive, caseSensitive };
}
