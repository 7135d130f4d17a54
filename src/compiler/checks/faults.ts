import { isGlobal } from '../syntax/references.js';
import { ORDERINGS, isComparison, isPrimitiveLiteral, isText, memberName } from '../syntax/shapes.js';
import { type Node, type NodeOf, bare, isFunction } from '../syntax/tree.js';

const isLiteralObject = (node: Node): boolean => ['ArrayExpression', 'ObjectExpression'].includes(bare(node).type);

/**
 * A literal, or `new` of a global class. The user's own constructor does not count: it may return an existing object.
 */
export function isFreshObject(expression: Node): boolean {
  const node = bare(expression);
  return isLiteralObject(node) || (node.type === 'NewExpression' && isGlobal(node.callee));
}

type IsMatcher = (node: Node) => boolean;

/** Only the right side is tested, because in `[1] === expected` the variable may well hold a matcher. */
export const isAgainstFreshObject = ({ left, right }: NodeOf<'BinaryExpression'>, isMatcher: IsMatcher): boolean =>
  isFreshObject(right) && !isMatcher(bare(left));

export const NEVER_IDENTICAL = 'A new array or object is identical to nothing';
const COMPARE_CONTENT = `${NEVER_IDENTICAL}, so this cannot fail. Compare the content: \`actual !== equal(…)\`.`;

function isTruthyLiteral(node: Node): boolean {
  return node.type === 'Literal'
    ? Boolean(node.value) || 'regex' in node
    : isLiteralObject(node) || (isText(node) && node.end - node.start > 2);
}

function comparisonFault(node: Node, isMatcher: IsMatcher): string | undefined {
  if (!isComparison(node)) return undefined;
  const { left, right, operator } = node;
  if (ORDERINGS.has(operator) && isComparison(left) && ORDERINGS.has(left.operator))
    return 'JavaScript compares the boolean of the first comparison with the last operand. Write `a < b && b < c`.';
  if (operator !== '!==' && operator !== '!=') return undefined;
  if (operator === '!==' && isAgainstFreshObject(node, isMatcher)) return COMPARE_CONTENT;
  return [left, right].some((side) => side.type === 'Identifier' && side.name === 'NaN')
    ? 'NaN differs from everything, so this cannot fail. Write `!Number.isNaN(x)`.'
    : undefined;
}

/**
 * The message for a check whose syntax alone shows that it cannot fail as intended, such as `a = b` or `x === 1 || 2`.
 */
export function shapeFault(node: Node, isWhole: boolean, isMatcher: IsMatcher): string | undefined {
  switch (node.type) {
    case 'AssignmentExpression':
      return node.operator === '='
        ? 'This assigns, and does not compare. Write `===`. To assign on purpose, write `void (a = b)`, or do it in `given` or `when`.'
        : undefined;
    case 'SequenceExpression':
      return 'A comma throws away all but its last operand, which alone would be checked. Write one condition a statement; for a message, use `assert(condition, message)`.';
    case 'LogicalExpression':
      if (
        node.operator !== '&&' &&
        isTruthyLiteral(bare(node.right)) &&
        (node.operator === '||' || !isPrimitiveLiteral(bare(node.right)))
      )
        return 'The right side is always truthy, so this cannot fail. Repeat the comparison: `x === 1 || x === 2`.';
      // `(match = pattern.exec(text)) && …` assigns on purpose.
      return (
        (bare(node.left).type === 'AssignmentExpression' ? undefined : shapeFault(bare(node.left), false, isMatcher)) ??
        shapeFault(bare(node.right), false, isMatcher)
      );
    case 'UnaryExpression':
      if (node.operator === 'typeof')
        return "`typeof` gives a string, which is always truthy. Compare it: `typeof x === 'string'`.";
      return node.operator === '!' && isComparison(bare(node.argument))
        ? negatedFault(bare(node.argument), isMatcher)
        : undefined;
    case 'ConditionalExpression':
      return isTruthyLiteral(bare(node.consequent)) && isTruthyLiteral(bare(node.alternate))
        ? 'Both branches are truthy, so this cannot fail. Put parentheses around the choice: `total === (isMember ? 90 : 100)`.'
        : undefined;
    case 'ArrayExpression':
    case 'ObjectExpression':
      return 'An array or object literal is always truthy, so this cannot fail. Compare something with it: `actual === equal(…)`.';
  }
  if (isWhole && isText(node))
    return "A string is always truthy, so this cannot fail. A description goes directly after a label: `and: 'what holds next'`.";
  if (isFunction(node) || node.type === 'ClassExpression')
    return 'A function is always truthy, and its body would not run. Write the condition itself.';
  return node.type === 'Literal' && 'regex' in node
    ? 'A RegExp is always truthy. Write `text === matching(/…/)`.'
    : comparisonFault(node, isMatcher);
}

function negatedFault(comparison: Node, isMatcher: IsMatcher): string | undefined {
  const isHopeless =
    isComparison(comparison) && comparison.operator === '===' && isAgainstFreshObject(comparison, isMatcher);
  return isHopeless ? COMPARE_CONTENT : undefined;
}

/**
 * Whether an expression only computes a verdict, as `a === b` or `!ok` does. As a statement outside `then` and
 * `expect`, it does nothing.
 */
export function isBareComparison(expression: Node): boolean {
  const node = bare(expression);
  if (node.type === 'LogicalExpression') {
    const isName = bare(node.right).type === 'Identifier' || memberName(bare(node.right)) !== undefined;
    return isBareComparison(node.right) || (isName && isBareComparison(node.left));
  }
  if (node.type === 'ConditionalExpression')
    return isBareComparison(node.consequent) || isBareComparison(node.alternate);
  if (node.type === 'SequenceExpression') return node.expressions.some(isBareComparison);
  if (node.type !== 'UnaryExpression' || node.operator !== '!') return isComparison(node);
  const operand = bare(node.argument);
  return !(operand.type === 'CallExpression' && isFunction(operand.callee));
}

export const bareComparisonFault = (source: string): string =>
  `${source}\n\nThis comparison does nothing here: only the statements of \`then\` and \`expect\` are conditions.\nWrap it in assert(): \`assert(${source.length <= 60 && !source.includes('\n') ? source : '…'})\`.`;
