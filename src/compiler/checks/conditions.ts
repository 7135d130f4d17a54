import { type Compilation, refuse } from '../compilation.js';
import { CALLBACK_CHECKS } from '../imports.js';
import type { Range } from '../syntax/edits.js';
import { bindingOf } from '../syntax/references.js';
import { methodName, rootOf, unchained, walkOwn, withoutAwait } from '../syntax/shapes.js';
import { arrowTail } from '../syntax/tokens.js';
import { type FunctionNode, type Node, type NodeOf, bare, isFunction } from '../syntax/tree.js';
import { assertionKind } from './assertion-kinds.js';
import { endingOf } from './endings.js';
import { guardMockCall } from './guards.js';
import { compileInteraction, isInteraction } from './interactions.js';
import { type Ending, compileVerdict } from './verdict.js';
import { vetCondition } from './vet.js';

const OWN_STATEMENTS = new Set([
  ...CALLBACK_CHECKS,
  'thrown',
  'notThrown',
  'fail',
  'skipNow',
  'stopRun',
  'autoCleanup',
]);

/** Recognises `thrown()` and `notThrown()`. They may come from any module, since the user may re-export them. */
export function exceptionCheck({ imports }: Compilation, node: Node): string | undefined {
  const name = node.type === 'CallExpression' ? imports.exportName(node.callee) : undefined;
  return name === 'thrown' || name === 'notThrown' ? name : undefined;
}

/**
 * A call of Tuvok's that fails by itself and needs no condition, or a choice of two: `bad ? thrown() : notThrown()`.
 */
export function isOwnCheck(compilation: Compilation, node: Node): boolean {
  if (node.type === 'ConditionalExpression')
    return [node.consequent, node.alternate].every((branch) => isOwnCheck(compilation, withoutAwait(branch)));
  return assertionKind(compilation, node) !== undefined || OWN_STATEMENTS.has(compilation.imports.call(node) ?? '');
}

function isUnchecked({ imports }: Compilation, node: Node): boolean {
  if (node.type === 'UnaryExpression') return node.operator === 'void';
  if (node.type === 'AssignmentExpression') return node.operator !== '=';
  const root = rootOf(node);
  const isConsole =
    node.type === 'CallExpression' &&
    root.type === 'Identifier' &&
    root.name === 'console' &&
    (!bindingOf(root) || imports.isImported(root));
  if (isConsole && methodName(node) === 'assert')
    refuse(node, '`console.assert` only prints, and fails nothing. Write the condition by itself.');
  return isConsole || node.type === 'UpdateExpression';
}

/**
 * In `then: items.forEach((item) => …)`, the callback's statements are conditions, as those of a `for` loop would be.
 */
function compileLoop(compilation: Compilation, call: Node): void {
  const [argument] = call.type === 'CallExpression' && methodName(call) === 'forEach' ? call.arguments : [];
  const callback = argument && bare(argument);
  if (!callback || !isFunction(callback) || callback.generator) return;
  if (callback.async)
    refuse(call, '`forEach` does not wait for an async callback. Write `await verifyEach(items, async (item) => …)`.');
  compileCallback(compilation, callback);
  compilation.handled.add(call);
}

/**
 * `steps` is for `waitFor`, where a call that gives `undefined` may be another library's assertion.
 * `awaited` is for the body of an arrow function that has been made `async`.
 */
type Style = 'conditions' | 'steps' | 'awaited';

/**
 * Makes a condition of `expression`. `holder` becomes a block: a statement, a callback's `return`, or an arrow's body.
 * Returns whether it did; an expression that is not checked stays as it is.
 */
export function compileCondition(
  compilation: Compilation,
  holder: Range,
  expression: Node,
  form: 'statement' | 'return' | 'body',
  style: Style = 'conditions',
): boolean {
  const { edits } = compilation;
  const inner = withoutAwait(expression);
  if (isInteraction(expression) || isUnchecked(compilation, bare(expression))) return false;
  const error = compilation.name('E');
  const pause = compilation.options.inspect === 'debug' ? 'debugger;' : '';

  const isAssertion = assertionKind(compilation, inner) !== undefined;
  if (isOwnCheck(compilation, inner)) {
    // In `() => assert(x)`, the assertion itself turns the body into a block, so no `return` is added.
    const returns = form === 'body' && !(isAssertion && inner === expression && assertsInBlock(inner));
    edits.wrap(
      holder,
      `{try{${returns ? 'return(' : ''}`,
      `${returns ? ')' : ''}}catch(${error}){${pause}${compilation.runtime('collect')}(${error})}}`,
    );
    return true;
  }

  vetCondition(compilation, expression);
  guardMockCall(compilation, expression, style === 'steps');
  const ending: Ending | undefined =
    style === 'steps' && inner.type === 'CallExpression' ? ['endStep'] : endingOf(compilation, inner);
  compileVerdict(compilation, holder, expression, ending, {
    returns: form !== 'statement',
    awaits: style === 'awaited',
  });
  compileLoop(compilation, unchained(inner));
  compilation.handled.add(inner);
  compilation.conditions.add(inner);
  return true;
}

const assertsInBlock = (call: Node): boolean =>
  call.type === 'CallExpression' && call.arguments.length > 0 && call.arguments[0].type !== 'SpreadElement';

/**
 * Refuses a promise as the test of an `if`, as in `if (users.exists(1))`. It is truthy, so one branch would never run.
 */
function vetTest(compilation: Compilation, test: Node): void {
  const node = bare(test);
  if (node.type === 'UnaryExpression' && node.operator === '!') vetTest(compilation, node.argument);
  else if (node.type === 'CallExpression' && compilation.imports.call(node) === undefined)
    compilation.edits.wrap(node, `${compilation.runtime('settled')}(${compilation.placeRef(node.start)},void 0,`, ')');
}

/** Makes conditions of the expression statements in `root`, however deep in branches and loops. */
export function compileStatements(
  compilation: Compilation,
  root: Node,
  onReturn: (statement: NodeOf<'ReturnStatement'>) => void,
  style?: Style,
): void {
  walkOwn(root, (node) => {
    if (node.type === 'ReturnStatement' && node.argument) onReturn(node);
    if (node.type === 'IfStatement') vetTest(compilation, node.test);
    if (node.type !== 'ExpressionStatement' || compilation.handled.has(node)) return;
    compilation.guarded(node, 'statement', [node], () => {
      if (compileCondition(compilation, node, node.expression, 'statement', style)) compilation.handled.add(node);
    });
  });
}

/** The statements of a callback, and what it returns, become conditions. */
export function compileCallback(compilation: Compilation, callback: FunctionNode, style?: Style): void {
  const body = callback.body!;
  if (callback.type !== 'ArrowFunctionExpression' || !callback.expression) {
    const onReturn = (statement: NodeOf<'ReturnStatement'>): unknown =>
      compileCondition(compilation, statement, statement.argument!, 'return', style);
    compileStatements(compilation, body, onReturn, style);
  } else if (isInteraction(body)) compileInteraction(compilation, body);
  else if (compileCondition(compilation, arrowTail(compilation.source, callback), body, 'body', style))
    compilation.blockBodies.add(callback);
}
