import type { Compilation } from '../compilation.js';
import { calledFunction, helperKindOf } from '../features/helpers.js';
import { isQuery, memberName, methodName, rootOf, unchained } from '../syntax/shapes.js';
import { type Node, type NodeOf, bare, isFunction } from '../syntax/tree.js';
import { isForeignAssertion, isWaitFor } from './assertion-kinds.js';
import type { Ending } from './verdict.js';

/**
 * Code that reads a variable without throwing if it is undeclared, which may be the very reason that the call failed.
 */
const valueOf = (name: string): string => `typeof ${name}!="undefined"&&${name}`;

function assertionEnding({ imports }: Compilation, call: NodeOf<'CallExpression'>): Ending {
  const [callee, root] = [bare(call.callee), rootOf(call) as NodeOf<'Identifier'>];
  const name = imports.exportName(root) ?? root.name;
  // `verifyToken(…)` and `verifyService.find(…)` may be the application's own, so the runtime looks at the function.
  const isOwner = callee.type === 'MemberExpression' && bare(callee.object) === root;
  const isInDoubt = (callee === root || isOwner) && /^verify./.test(name) && imports.nodeAssert(callee) === undefined;
  const key = isOwner ? `,${JSON.stringify(memberName(callee))}` : '';
  return ['endAssertion', `${callee === root && name === 'expect'}${isInDoubt ? `,${valueOf(root.name)}${key}` : ''}`];
}

/**
 * Chooses the runtime method for a condition that truthiness cannot judge: a call, which may be a helper that rightly
 * returns `undefined`, or a `new`, which is always truthy.
 */
export function endingOf(compilation: Compilation, expression: Node): Ending | undefined {
  const call = unchained(expression);
  if (call.type === 'NewExpression') return ['endNew'];
  if (call.type !== 'CallExpression') return undefined;
  const callee = bare(call.callee);
  if (methodName(call) === 'forEach')
    return ['endLoop', String(call === expression && !!call.arguments[0] && isFunction(bare(call.arguments[0])))];
  if (call !== expression) return ['endCall', '0'];
  if (isWaitFor(compilation, call)) return ['endWait'];
  if (isForeignAssertion(compilation, call)) return assertionEnding(compilation, call);
  const name = JSON.stringify(memberName(callee));
  const isOnThis = callee.type === 'MemberExpression' && /^(?:ThisExpression|Super)$/.test(bare(callee.object).type);
  if (isOnThis && name) return ['endHelper', `this,${name}`];
  // A call may make checks of its own if it is named like an assertion, as `fc.assert(…)` is, or takes a callback, as
  // `scheduler.run(() => …)` does. A search such as `users.find(() => …)` does not.
  const hasCallback = !isQuery(call) && call.arguments.some((argument) => isFunction(bare(argument)));
  const sign = /^(?:assert|expect)(?![a-z])/.test(memberName(callee) ?? '')
    ? ['"name"']
    : hasCallback
      ? ['"callback"']
      : [];
  if (callee.type !== 'Identifier') return ['endCall', name ?? '0', ...sign];
  const helper = calledFunction(compilation, call);
  return [
    'endFunction',
    valueOf(callee.name),
    String(hasCallback),
    ...(helper ? [`"${helperKindOf(compilation, helper)}"`] : []),
  ];
}
