import { type Compilation, refuse } from '../compilation.js';
import { givesNothing } from '../features/helpers.js';
import { runsHere, usesOuterVariable } from '../spec-code/functions.js';
import {
  callbackAround,
  isLookUp,
  isQuery,
  returnedBy,
  rootOf,
  unchained,
  userOf,
  walkOwn,
  withoutAwait,
} from '../syntax/shapes.js';
import { arrowTail } from '../syntax/tokens.js';
import { type FunctionNode, type Node, type NodeOf, bare, closest, find, isFunction } from '../syntax/tree.js';
import { isForeignAssertion } from './assertion-kinds.js';
import { compileCondition } from './conditions.js';
import { isBareComparison } from './faults.js';
import { guardMockCall } from './guards.js';
import { compileInteraction, isInteraction } from './interactions.js';

/**
 * A `waitFor` callback may also perform actions and return what it found. So an expression becomes a condition only if
 * it can be nothing but a verdict, as `a === b` or `text.includes(…)`.
 */
function isVerdict(compilation: Compilation, expression: Node, isDropped: boolean): boolean {
  const call = withoutAwait(expression);
  if (call.type === 'SequenceExpression') return false;
  const isRead = isDropped && isQuery(call) && unchained(call).type !== 'CallExpression';
  const isQuestion = call.type === 'CallExpression' && isQuery(call) && !isLookUp(call);
  // Chai's `expect(x).to.be.true` looks like a property read, but is an assertion.
  const isOfLibrary =
    find(call, (node) => node.start === call.start && isForeignAssertion(compilation, node)) !== undefined;
  return isBareComparison(expression) || ((isQuestion || isRead) && !isOfLibrary);
}

/**
 * A call whose result is no verdict. `fireEvent.submit(form)` returns false whenever the default action is prevented.
 */
const isAction = (compilation: Compilation, value: Node): boolean =>
  givesNothing(compilation, value) || compilation.imports.exportName(rootOf(value)) === 'fireEvent';

/** In `() => { isReady(); }` the `return` was probably forgotten, so a result of `false` or `null` fails the try. */
function watchLastCall(compilation: Compilation, statement: Node | undefined): void {
  if (statement?.type !== 'ExpressionStatement' || compilation.handled.has(statement)) return;
  const { expression } = statement;
  const call = unchained(withoutAwait(expression));
  if (call.type !== 'CallExpression' || isAction(compilation, call) || compilation.imports.call(call)) return;
  compilation.edits.wrap(expression, `${compilation.runtime('lastStep')}(${compilation.addSite(expression).ref},`, ')');
}

function compileSteps(compilation: Compilation, callback: FunctionNode): void {
  function step(
    holder: { start: number; end: number },
    expression: Node,
    form: 'statement' | 'return' | 'body',
  ): boolean {
    if (isVerdict(compilation, expression, form === 'statement'))
      return compileCondition(compilation, holder, expression, form, 'steps');
    guardMockCall(compilation, expression, true);
    return false;
  }
  const body = callback.body!;
  if (body.type === 'BlockStatement') {
    walkOwn(body, (node) => {
      if (node.type === 'ReturnStatement' && node.argument) step(node, node.argument, 'return');
      if (node.type === 'ExpressionStatement' && step(node, node.expression, 'statement'))
        compilation.handled.add(node);
    });
    watchLastCall(compilation, body.body.at(-1));
  } else if (isInteraction(body)) compileInteraction(compilation, body);
  else if (step(arrowTail(compilation.source, callback as NodeOf<'ArrowFunctionExpression'>), body, 'body'))
    compilation.blockBodies.add(callback);
}

/** Testing Library's `waitFor` tries again only after an exception, so it would drop a comparison that is false. */
export function compileWaitFor(compilation: Compilation, call: NodeOf<'CallExpression'>): void {
  const owner = closest(call, isFunction) as FunctionNode | undefined;
  // Inside another runner's `it(…, () => …)` nothing is changed, so that its tests pass and fail as they did.
  if (!owner || (callbackAround(call) && !runsHere(compilation, owner))) return;
  const user = userOf(call);
  if (user.type === 'ExpressionStatement' && !compilation.conditions.has(call))
    refuse(call, 'Nothing awaits this waitFor(), so the feature would go on without it. Put `await` before it.');

  const argument = call.arguments[0] && bare(call.arguments[0]);
  const callback = argument && isFunction(argument) && !argument.generator ? argument : undefined;
  const isAwaited = user.type === 'AwaitExpression';
  const returned = callback ? returnedBy(callback).map(withoutAwait) : [];
  const use = {
    onlyThrows: returned.length > 0 && returned.every((value) => isAction(compilation, value)),
    isCondition: compilation.conditions.has(call),
    isAwaited,
    isResultUsed: !isAwaited || userOf(user).type !== 'ExpressionStatement',
    looksUp: returned.some((value) => isLookUp(value) || unchained(value).type === 'Identifier'),
  };
  const opening = `${compilation.runtime('waitingFor')}(${compilation.placeRef(call.start)},${JSON.stringify(use)},`;
  compilation.edits.wrap(call.callee, opening, ')');
  // A `waitFor` that is not Testing Library's may serialise its callback, to run it in a browser.
  const mayBeSerialised =
    callback && !compilation.imports.isFromTestingLibrary(call.callee) && !usesOuterVariable(callback, true);
  if (callback && !mayBeSerialised) compileSteps(compilation, callback);
}
