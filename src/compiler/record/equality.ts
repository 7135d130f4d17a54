import type { Compilation } from '../compilation.js';
import { isPrimitiveLiteral } from '../syntax/shapes.js';
import { findToken } from '../syntax/tokens.js';
import { type Node, type NodeOf, bare } from '../syntax/tree.js';

const PRIMITIVE_RESULTS = new Set(['BinaryExpression', 'UnaryExpression', 'UpdateExpression', 'TemplateLiteral']);
const mayBeObject = (node: Node): boolean => !isPrimitiveLiteral(bare(node)) && !PRIMITIVE_RESULTS.has(bare(node).type);

/** Lets a matcher on either side decide. Given a site, `!==` also refuses what would make it true for ever. */
export function rewriteEquality(compilation: Compilation, node: NodeOf<'BinaryExpression'>, ref?: string): void {
  const { left, right, operator } = node;
  compilation.handled.add(node);
  if (!mayBeObject(left) && !mayBeObject(right)) return;
  const start = findToken(compilation.source, left.end, operator);
  const compare = compilation.runtime(operator.length === 3 ? 'is' : 'isLoosely');
  const negation = operator.startsWith('!') ? '!' : '';
  const opening = ref && operator === '!==' ? `${compilation.runtime('differs')}(${ref},` : `${negation}${compare}(`;
  compilation.edits.wrap(node, opening, ')');
  compilation.edits.replace({ start, end: start + operator.length }, ',');
}
