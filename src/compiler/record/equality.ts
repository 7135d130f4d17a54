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

/** Lets a matcher on either side decide. Given a site, `!==` also refuses what would make it true for ever. */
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

/** In a helper, `expected === undefined` and `expected === ANY` ask what it was given, so there no matcher decides. */
export function rewriteEqualityInHelper(compilation: Compilation, node: NodeOf<'BinaryExpression'>): void {
  const { left, right, operator } = node;
  if (isPrimitiveLiteral(bare(left)) || isPrimitiveLiteral(bare(right))) return;
  callInstead(
    compilation,
    node,
    `${negationOf(operator)}${compilation.runtime('isInHelper')}(${operator.length === 3},`,
  );
}
