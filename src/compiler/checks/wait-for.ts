import { type Compilation, refuse } from '../compilation.js';
import { givesNothing } from '../features/helpers.js';
import { runsHere, usesOuterVariable } from '../spec-code.js';
import { isLookUp, isQuery, returnedBy, rootOf, unchained, userOf, walkOwn, withoutAwait } from '../syntax/shapes.js';
import { arrowTail } from '../syntax/tokens.js';
import { type FunctionNode, type Node, type NodeOf, bare, closest, isFunction } from '../syntax/tree.js';
import { isForeignAssertion } from './assertion-kinds.js';
import { compileCondition } from './conditions.js';
import { isBareComparison } from './faults.js';
import { guardMockCall } from './guards.js';
import { compileInteraction, isInteraction } from './interactions.js';

/** The callback may also act, and return what it has found. So only what can be nothing but a verdict is a condition. */
function isVerdict(compilation: Compilation, expression: Node): boolean {
  const call = withoutAwait(expression);
  if (call.type === 'SequenceExpression') return false;
  const isQuestion = call.type === 'CallExpression' && isQuery(call) && !isLookUp(call);
  return isBareComparison(expression) || (isQuestion && !isForeignAssertion(compilation, call));
}

function compileSteps(compilation: Compilation, callback: FunctionNode): void {
  function step(
    holder: { start: number; end: number },
    expression: Node,
    form: 'statement' | 'return' | 'body',
  ): boolean {
    if (isVerdict(compilation, expression)) return compileCondition(compilation, holder, expression, form, 'steps');
    guardMockCall(compilation, expression, true);
    return false;
  }
  const body = callback.body!;
  if (callback.type !== 'ArrowFunctionExpression' || !callback.expression)
    walkOwn(body, (node) => {
      if (node.type === 'ReturnStatement' && node.argument) step(node, node.argument, 'return');
      if (node.type === 'ExpressionStatement' && step(node, node.expression, 'statement'))
        compilation.handled.add(node);
    });
  else if (isInteraction(body)) compileInteraction(compilation, body);
  else if (step(arrowTail(compilation.source, callback), body, 'body')) compilation.blockBodies.add(callback);
}

/** Testing Library's `waitFor` tries again only after an exception, so it would drop a comparison that is false. */
export function compileWaitFor(compilation: Compilation, call: NodeOf<'CallExpression'>): void {
  const owner = closest(call, isFunction) as FunctionNode | undefined;
  // Another runner's tests keep their verdicts.
  if (!owner || !runsHere(compilation, owner)) return;
  const user = userOf(call);
  if (user.type === 'ExpressionStatement' && !compilation.conditions.has(call))
    refuse(call, 'Nothing awaits this waitFor(), so the feature would go on without it. Put `await` before it.');

  const argument = call.arguments[0] && bare(call.arguments[0]);
  const callback = argument && isFunction(argument) && !argument.generator ? argument : undefined;
  const isAwaited = user.type === 'AwaitExpression';
  const returned = callback ? returnedBy(callback).map(withoutAwait) : [];
  // `fireEvent.submit(form)` gives false when the default action is prevented.
  const isAction = (value: Node): boolean =>
    givesNothing(compilation, value) || compilation.imports.exportName(rootOf(value)) === 'fireEvent';
  const use = {
    onlyThrows: returned.length > 0 && returned.every(isAction),
    isCondition: compilation.conditions.has(call),
    isAwaited,
    isResultUsed: !isAwaited || userOf(user).type !== 'ExpressionStatement',
    looksUp: returned.some((value) => isLookUp(value) || unchained(value).type === 'Identifier'),
  };
  const opening = `${compilation.runtime('waitingFor')}(${compilation.placeRef(call.start)},${JSON.stringify(use)},`;
  compilation.edits.wrap(call.callee, opening, ')');
  // A `waitFor` of the user's may send its callback to a browser.
  const mayBeSentAway =
    callback && !compilation.imports.isFromTestingLibrary(call.callee) && !usesOuterVariable(callback, true);
  if (callback && !mayBeSentAway) compileSteps(compilation, callback);
}
