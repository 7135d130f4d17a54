import { sourceOf } from './object-kind.js';

// Comments, strings, templates and regular expressions.
const NOT_CODE =
  /\/\/.*|\/\*[^]*?\*\/|(["'])(?:\\[^]|(?!\1)[^\\\n])*\1|`(?:\\[^]|[^\\`])*`|(?<=(?:[=(,:;!&|?{[>]|return)\s*)\/(?:\\.|\[(?:\\.|[^\\\]\n])*]|[^\\/[\n])+\//g;

/**
 * A function's source with its comments removed and `""` for each string or RegExp, so that a search finds only code.
 */
export const codeOf = (fn: unknown): string =>
  sourceOf(fn).replace(NOT_CODE, (part) => (/^\/[/*]/.test(part) ? ' ' : '""'));

const BEFORE_A_BLOCK = /^(?:if|for|await|while|switch|catch|with)$/;

/**
 * Matches the compiled form of a returned assertion, `$tv.asserted(expect(a).toBe(b))`, which does not count as a
 * value.
 */
const ASSERTION = /^\s*(?:await\s+)?[\w$(,.\s]*\.(?:asserted|waitingFor)\b/;

function readReturns(code: string): boolean | undefined {
  if (code.includes('[native code]')) return undefined;
  /** For each open bracket: whether it starts a function's body or, for a parenthesis, could hold its parameters. */
  const open: { bracket: string; isOfFunction: boolean }[] = [];
  let [previous, followsParameters] = ['', false];
  for (const { 0: token, index } of code.matchAll(/=>|[\p{IDC}$]+|\S/gu)) {
    const rest = (from: number): string => code.slice(from, from + 200);
    if (previous === '=>' && token !== '{' && open.length === 0) return !ASSERTION.test(rest(index));
    if (token === '(' || token === '[') open.push({ bracket: token, isOfFunction: !BEFORE_A_BLOCK.test(previous) });
    else if (token === '{') open.push({ bracket: token, isOfFunction: previous === '=>' || followsParameters });
    followsParameters = /^[)\]}]$/.test(token) && !!open.pop()?.isOfFunction && token === ')';
    if (token === 'return' && previous !== '.' && /^[ \t]*[^\s;}:]/.test(rest(index + 6))) {
      const depth = open.filter(({ bracket, isOfFunction }) => bracket === '{' && isOfFunction).length;
      if (depth <= 1 && !ASSERTION.test(rest(index + 6))) return true;
    }
    previous = token;
  }
  return open.length === 0 && previous === '}' ? false : undefined;
}

/** The cache is keyed by source text, since a loop creates a new function with the same source on each turn. */
const returners = /* @__PURE__ */ new Map<string, boolean | undefined>();

/**
 * Whether a function has a `return` with a value, not counting functions inside it. `undefined` if its source does not
 * tell.
 */
export function returnsValue(fn: Function): boolean | undefined {
  const source = sourceOf(fn);
  if (!returners.has(source)) returners.set(source, readReturns(codeOf(fn)));
  return returners.get(source);
}
