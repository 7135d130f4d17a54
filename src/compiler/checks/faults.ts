import { type Compilation, refuse } from '../compilation.js';
import { MATCHERS } from '../imports.js';
import {
  ORDERINGS,
  isComparison,
  isPrimitiveLiteral,
  isText,
  keyName,
  memberName,
  methodName,
  walkOwn,
} from '../syntax/shapes.js';
import { type Node, type NodeOf, bare, find, isFunction } from '../syntax/tree.js';

const PREDICATE_METHODS = new Set(['every', 'some', 'filter', 'find', 'findIndex', 'findLast', 'findLastIndex']);
const isFreshObject = (node: Node): boolean => ['ArrayExpression', 'ObjectExpression'].includes(bare(node).type);

/** With the literal on the left, the right may well be a matcher. */
const isAgainstFreshObject = ({ left, right }: NodeOf<'BinaryExpression'>): boolean =>
  isFreshObject(right) &&
  !(left.type === 'CallExpression' && MATCHERS.has(memberName(left.callee) ?? keyName(left.callee, false) ?? ''));

function isTruthyLiteral(node: Node): boolean {
  return node.type === 'Literal'
    ? Boolean(node.value) || 'regex' in node
    : isFreshObject(node) || (isText(node) && node.end - node.start > 2);
}

function comparisonFault(node: Node): string | undefined {
  if (!isComparison(node)) return undefined;
  const { left, right, operator } = node;
  if (ORDERINGS.has(operator) && isComparison(left) && ORDERINGS.has(left.operator))
    return 'JavaScript compares the boolean of the first comparison with the last operand. Write `a < b && b < c`.';
  if (operator !== '!==' && operator !== '!=') return undefined;
  if (operator === '!==' && isAgainstFreshObject(node))
    return 'A new array or object is identical to nothing, so this cannot fail. Compare the content: `actual !== equal(…)`.';
  return [left, right].some((side) => side.type === 'Identifier' && side.name === 'NaN')
    ? 'NaN differs from everything, so this cannot fail. Write `!Number.isNaN(x)`.'
    : undefined;
}

function shapeFault(node: Node, isWhole: boolean): string | undefined {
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
        (bare(node.left).type === 'AssignmentExpression' ? undefined : shapeFault(bare(node.left), false)) ??
        shapeFault(bare(node.right), false)
      );
    case 'UnaryExpression':
      if (node.operator === 'typeof')
        return "`typeof` gives a string, which is always truthy. Compare it: `typeof x === 'string'`.";
      return node.operator === '!' && isComparison(bare(node.argument)) ? negatedFault(bare(node.argument)) : undefined;
    case 'NewExpression':
      return isWhole && (keyName(node.callee, false) ?? '').endsWith('Error')
        ? 'An error that is not thrown is truthy, so this cannot fail. Write `fail(message)`, or `thrown(…)` to expect one.'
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
    : comparisonFault(node);
}

function negatedFault(comparison: Node): string | undefined {
  const isHopeless = isComparison(comparison) && comparison.operator === '===' && isAgainstFreshObject(comparison);
  return isHopeless
    ? 'A new array or object is identical to nothing, so this cannot fail. Compare the content: `actual !== equal(…)`.'
    : undefined;
}

function predicateOf(node: Node): Node | undefined {
  return node.type === 'CallExpression' && PREDICATE_METHODS.has(methodName(node) ?? '') && node.arguments[0]
    ? bare(node.arguments[0])
    : undefined;
}

const isCallee = (node: Node): boolean => node.parent!.type === 'CallExpression' && node.parent!.callee === node;

/** Directly, or through a stream's chain: `await stream.filter(…).toArray()`. An array's chain ends otherwise. */
function isAwaited(call: Node): boolean {
  let last = call;
  while (last.parent?.type === 'MemberExpression' && last.parent.object === last && isCallee(last.parent))
    last = last.parent.parent!;
  return last.parent?.type === 'AwaitExpression' && (last === call || methodName(last) === 'toArray');
}

function hasAsyncPredicate(node: Node): boolean {
  const callback = predicateOf(node);
  // An awaited one may belong to a library that takes async callbacks. An array's `every` is vetted as it runs.
  return callback !== undefined && isFunction(callback) && callback.async && !isAwaited(node);
}

/** Refuses a check that, by its form alone, cannot fail as its author meant it to. */
export function vetCondition(compilation: Compilation, expression: Node): void {
  const fault = shapeFault(bare(expression), true);
  if (fault) refuse(expression, `${compilation.text(expression)}\n\n${fault}`);
  walkOwn(expression, (node) => {
    const predicate = predicateOf(node);
    if (predicate?.type === 'ArrowFunctionExpression' && predicate.expression && !predicate.async)
      vetCondition(compilation, predicate.body);
  });
  const call = find(expression, hasAsyncPredicate);
  if (call)
    refuse(
      call,
      `An async callback returns a promise, which \`${methodName(call)}\` takes for true without waiting.\nUse \`await verifyEach(items, async (item) => …)\`, or await the values first.`,
    );
}

/** Whether a statement is a check in all but place: it computes a verdict, and nothing uses it. */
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
