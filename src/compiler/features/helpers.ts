import type { HelperKind } from '../../events/class-outline.js';
import type { Compilation } from '../compilation.js';
import { memberName, walkOwn, withoutAwait } from '../syntax/shapes.js';
import { type FunctionNode, type Node, type NodeOf, bare, closest } from '../syntax/tree.js';
import { functionOf, isMember, nameOf } from './members.js';

/** For a call `this.name(…)`, the helper of that name in the class around it. */
export function calledHelper(compilation: Compilation, call: Node): { name: string; fn: FunctionNode } | undefined {
  const callee = call.type === 'CallExpression' ? bare(call.callee) : undefined;
  if (callee?.type !== 'MemberExpression' || bare(callee.object).type !== 'ThisExpression') return undefined;
  const name = memberName(callee);
  const body = closest(call, (node) => node.type === 'ClassBody') as NodeOf<'ClassBody'> | undefined;
  const member = body?.body.filter(isMember).findLast((each) => !each.static && nameOf(each) === name);
  const fn = member && functionOf(compilation, member);
  return name && fn ? { name, fn } : undefined;
}

/** `isAssertion` tells the calls that return nothing: passing on their result is returning nothing too. */
export function helperKindOf(
  compilation: Compilation,
  helper: { name: string; fn: FunctionNode },
  isAssertion: (call: Node) => boolean,
  callers: FunctionNode[] = [],
): HelperKind {
  const { name, fn } = helper;
  const isDeclaredVoid = /^:\s*(?:void|Promise<void>)$/.test(fn.returnType ? compilation.text(fn.returnType) : '');
  const kinds = new Set<HelperKind>(/^#?(?:assert|expect|verify)(?![a-z])/.test(name) ? ['guard'] : []);
  function returns(value: Node): void {
    const result = withoutAwait(value);
    if (isAssertion(result)) return;
    if (result.type === 'ConditionalExpression') return [result.consequent, result.alternate].forEach(returns);
    const other = calledHelper(compilation, result);
    const isFollowed = other && !callers.includes(other.fn);
    kinds.add(isFollowed ? helperKindOf(compilation, other, isAssertion, [...callers, fn]) : 'value');
  }
  if (fn.body!.type !== 'BlockStatement') returns(fn.body!);
  else
    walkOwn(fn.body!, (node) => {
      if (node.type === 'ReturnStatement' && node.argument) returns(node.argument);
      else if (node.type === 'ThrowStatement' || compilation.imports.call(node) === 'fail') kinds.add('guard');
    });
  if (kinds.has('value') && !isDeclaredVoid) return 'value';
  return kinds.has('guard') ? 'guard' : 'void';
}
