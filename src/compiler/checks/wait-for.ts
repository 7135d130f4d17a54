import type { Compilation } from '../compilation.js';
import { type NodeOf, bare, isFunction } from '../syntax/tree.js';
import { compileCallback } from './conditions.js';

/** Testing Library's `waitFor` tries again only after an exception, so it would drop a comparison that is false. */
export function compileWaitFor(compilation: Compilation, call: NodeOf<'CallExpression'>): void {
  const isCondition = compilation.conditions.has(call);
  compilation.edits.wrap(
    call.callee,
    `${compilation.runtime('waitingFor')}(${compilation.placeRef(call.start)},${isCondition},`,
    ')',
  );
  const callback = call.arguments[0] && bare(call.arguments[0]);
  if (callback && isFunction(callback) && !callback.generator) compileCallback(compilation, callback, 'steps');
}
