import { type Compilation, refuse } from '../compilation.js';
import { MATCHERS } from '../imports.js';
import { isCallee, isComparison, methodName, returnedBy, walkOwn } from '../syntax/shapes.js';
import { type FunctionNode, type Node, bare, isFunction } from '../syntax/tree.js';
import { NEVER_IDENTICAL, isAgainstFreshObject, shapeFault } from './faults.js';
import { guardPart } from './guards.js';

const PREDICATE_METHODS = new Set(['every', 'some', 'filter', 'find', 'findIndex', 'findLast', 'findLastIndex']);

function predicateOf(node: Node): FunctionNode | undefined {
  const [argument] =
    node.type === 'CallExpression' && PREDICATE_METHODS.has(methodName(node) ?? '') ? node.arguments : [];
  const callback = argument && bare(argument);
  return callback && isFunction(callback) ? callback : undefined;
}

/** Whether a call is awaited, directly or as part of a stream's chain: `await stream.filter(…).toArray()`. */
function isAwaited(call: Node): boolean {
  let last = call;
  while (last.parent?.type === 'MemberExpression' && last.parent.object === last && isCallee(last.parent))
    last = last.parent.parent!;
  return last.parent?.type === 'AwaitExpression' && (last === call || methodName(last) === 'toArray');
}

const mayBeMatcher =
  ({ imports }: Compilation) =>
  (node: Node): boolean =>
    node.type === 'CallExpression' && MATCHERS.has(imports.exportName(node.callee) ?? '');

function vetPredicate(compilation: Compilation, call: Node, predicate: FunctionNode): void {
  // If the call is awaited, it may be a library's that accepts async callbacks. An array's `every` is checked at run
  // time.
  if (predicate.async && !isAwaited(call))
    refuse(
      call,
      `An async callback returns a promise, which \`${methodName(call)}\` takes for true without waiting.\nUse \`await verifyEach(items, async (item) => …)\`, or await the values first.`,
    );
  if (predicate.async) return;
  const verdicts = returnedBy(predicate);
  if (verdicts.length === 0 && !isAwaited(call))
    refuse(
      predicate,
      `This callback returns nothing, which \`${methodName(call)}\` takes for false. Put \`return\` before its verdict.\nTo check each item with statements, write \`verifyEach(items, (item) => { … })\`.`,
    );
  if (predicate.type !== 'ArrowFunctionExpression' || !predicate.expression) return;
  const verdict = bare(predicate.body);
  if (isComparison(verdict) && verdict.operator === '===' && isAgainstFreshObject(verdict, mayBeMatcher(compilation)))
    refuse(
      verdict,
      `${compilation.text(verdict)}\n\n${NEVER_IDENTICAL}, so this is never true. Compare the content: \`item === equal(…)\`.`,
    );
  vetCondition(compilation, predicate.body, true);
}

/** Refuses a check that cannot fail as its author meant it to: at once if its form shows that, or else as it runs. */
export function vetCondition(compilation: Compilation, expression: Node, isInPredicate = false): void {
  const fault = shapeFault(bare(expression), true, mayBeMatcher(compilation));
  if (fault) refuse(expression, `${compilation.text(expression)}\n\n${fault}`);
  walkOwn(expression, (node) => {
    const predicate = predicateOf(node);
    if (predicate) vetPredicate(compilation, node, predicate);
    guardPart(compilation, node, expression, isInPredicate);
  });
}
