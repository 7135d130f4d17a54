import { type Compilation, refuse } from '../compilation.js';
import { unchained, userOf } from '../syntax/shapes.js';
import { type Node, type NodeOf, bare, isFunction } from '../syntax/tree.js';
import { compileCallback, isOwnCheck } from './conditions.js';

function isThrownAway(call: Node): boolean {
  const user = userOf(call);
  return user.type === 'ExpressionStatement' || (user.type === 'UnaryExpression' && user.operator === 'void');
}

/** Makes conditions of the statements and the result of a callback of `verifyAll`, `eventually` and the like. */
export function compileCallbackCheck(compilation: Compilation, call: NodeOf<'CallExpression'>, name: string): void {
  const argument = name === 'eventually' ? call.arguments[0] : call.arguments.at(-1);
  const callback = argument && bare(argument);
  if (!callback || !isFunction(callback) || callback.generator)
    refuse(
      call,
      `The callback of ${name}() must be written in place, as an arrow function, for its statements to become conditions.\nTo use a helper, call it from there, with assert() in the helper.`,
    );
  if (call.arguments.some((other) => other !== argument && isFunction(bare(other))))
    refuse(call, `${name}() takes one callback. Put all the conditions in it, one a statement.`);
  if ((callback.async || name === 'eventually') && isThrownAway(call))
    refuse(
      call,
      `This ${name}() is asynchronous, so the feature would go on without its checks. Put \`await\` before it.`,
    );

  compilation.edits.wrap(argument!, `${compilation.runtime('conditions')}(`, ')');
  // In `await eventually(() => users.exists(1))` the condition is the awaited result, so the callback is made `async`.
  const isAwaited = name === 'eventually' || userOf(call).type === 'AwaitExpression';
  const body = unchained(callback.body!);
  const awaits = isAwaited && !callback.async && body.type === 'CallExpression' && !isOwnCheck(compilation, body);
  if (awaits) compilation.edits.wrap(callback, 'async ', '');
  compileCallback(compilation, callback, awaits ? 'awaited' : 'conditions');
}
