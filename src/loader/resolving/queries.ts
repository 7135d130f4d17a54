// What Vite makes of the `?…` after a file's name.

/** Each parameter as it is written, such as `raw` or `v=2`. */
export const parametersOf = (suffix: string): string[] =>
  /^\?([^#]*)/.exec(suffix)?.[1].split('&').filter(Boolean) ?? [];

/** Whether the import wants a file's text or address, even if the file is code. */
export const asksForData = (suffix: string): boolean =>
  suffix !== '' && parametersOf(suffix).some((parameter) => parameter === 'raw' || parameter === 'url');

/** The path, and the `?…` or `#…` after it. A `#` at the start belongs to the `imports` of a package. */
export function splitSuffix(specifier: string): [path: string, suffix: string] {
  const query = specifier.indexOf('?');
  const at = query > 0 ? query : specifier.lastIndexOf('#');
  return at > 0 ? [specifier.slice(0, at), specifier.slice(at)] : [specifier, ''];
}

const WORKER = /^(?:shared)?worker$/;
const SERVED = /^(?:inline|no-inline|import)(?:=|$)/;
/** The usual names of a version, and a bare number or hash. */
const CACHE_BUSTING =
  /^(?:(?:v|ver|version|rev|t|ts|time|timestamp|hash|cb|cache|again|_)(?:=|$)|(?:v?[\d.]+|[\da-f]{6,})$)/i;

/** The parameter that only a bundler or its plugin could serve. On code, others ask for a new instance. */
export function unservedParameter(suffix: string, isCode: boolean): string | undefined {
  return parametersOf(suffix).find((parameter) =>
    isCode ? WORKER.test(parameter) : !SERVED.test(parameter) && !CACHE_BUSTING.test(parameter),
  );
}
