import type { Compilation } from '../compilation.js';
import { isPrimitiveLiteral } from '../syntax/shapes.js';
import { findToken } from '../syntax/tokens.js';
import { type Node, type NodeOf, bare } from '../syntax/tree.js';

const PRIMITIVE_RESULTS = new Set(['BinaryExpression', 'UnaryExpression', 'UpdateExpression', 'TemplateLiteral']);
const mayBeObject = (node: Node): boolean => !isPrimitiveLiteral(bare(node)) && !PRIMITIVE_RESULTS.has(bare(node).type);

function callInstead(compilation: Compilation, node: NodeOf<'BinaryExpression'>, opening: string): void {
  const start = findToken(compilation.source, node.left.end, node.operator);
  compilation.edits.wrap(node, opening, ')');
  compilation.edits.replace({ start, end: start + node.operator.length }, ',');
}

const negationOf = (operator: string): string => (operator.startsWith('!') ? '!' : '');

/**
 * Rewrites an equality so that a matcher on either side decides it. With `ref`, `!==` also refuses operands that make
 * it always true, as in `promise !== 5`.
 */
export function rewriteEquality(compilation: Compilation, node: NodeOf<'BinaryExpression'>, ref?: string): void {
  const { left, right, operator } = node;
  compilation.handled.add(node);
  if (!mayBeObject(left) && !mayBeObject(right)) return;
  const compare = compilation.runtime(operator.length === 3 ? 'is' : 'isLoosely');
  const isVetted = ref && operator === '!==';
  callInstead(
    compilation,
    node,
    isVetted ? `${compilation.runtime('differs')}(${ref},` : `${negationOf(operator)}${compare}(`,
  );
}

/**
 * Rewrites an equality on a helper's parameter, which may hold a matcher. `expected === undefined` and
 * `expected === ANY` ask what the helper was given, so they still compare by identity.
 */
export function rewriteEqualityInHelper(compilation: Compilation, node: NodeOf<'BinaryExpression'>): void {
  const { left, right, operator } = node;
  if (isPrimitiveLiteral(bare(left)) || isPrimitiveLiteral(bare(right))) return;
  callInstead(
    compilation,
    node,
    `${negationOf(operator)}${compilation.runtime('isInHelper')}(${operator.length === 3},`,
  );
}
