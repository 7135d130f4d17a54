import type { Range } from './edits.js';
import type { NodeOf } from './tree.js';

/** The offset of the next `token`. The search must start between two nodes, since it skips comments but not strings. */
export function findToken(source: string, from: number, token: string): number {
  let at = from;
  while (at < source.length) {
    if (source.startsWith('//', at)) at += source.slice(at).search(/[\n\r\u2028\u2029]|$/);
    else if (source.startsWith('/*', at)) at = source.indexOf('*/', at + 2) + 2;
    else if (source.startsWith(token, at)) return at;
    else at += 1;
  }
  return from;
}

/** An arrow's body with its parentheses: all that follows `=>`. */
export function arrowTail(source: string, arrow: NodeOf<'ArrowFunctionExpression'>): Range {
  const head = arrow.returnType ?? arrow.params.at(-1) ?? arrow.typeParameters;
  return { start: findToken(source, head?.end ?? arrow.start, '=>') + 2, end: arrow.end };
}
