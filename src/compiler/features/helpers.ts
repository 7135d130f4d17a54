import type { HelperKind } from '../../model/class-outline.js';
import { assertionKind, isForeignAssertion, isNamedAsAssertion, isWaitFor } from '../checks/assertion-kinds.js';
import type { Compilation } from '../compilation.js';
import { CALLBACK_CHECKS } from '../imports.js';
import { bindingOf, constantValue } from '../syntax/references.js';
import { memberName, rootOf, walkOwn, withoutAwait } from '../syntax/shapes.js';
import { type FunctionNode, type Node, type NodeOf, bare, closest } from '../syntax/tree.js';
import { functionIn, functionOf, isMember, nameOf } from './members.js';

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

/** The function that this file declares under a name. */
export function declaredFunction(compilation: Compilation, name: Node): FunctionNode | undefined {
  const binding = bindingOf(name);
  const fn =
    binding?.declaration.type === 'FunctionDeclaration'
      ? binding.declaration
      : functionIn(compilation, constantValue(binding));
  return fn?.body ? fn : undefined;
}

/** For a call `name(…)`, the function that this file declares under that name. */
export function calledFunction(compilation: Compilation, call: Node): { name: string; fn: FunctionNode } | undefined {
  const callee = call.type === 'CallExpression' ? bare(call.callee) : undefined;
  const fn = callee && declaredFunction(compilation, callee);
  return fn && { name: (callee as NodeOf<'Identifier'>).name, fn };
}

/**
 * Whether a call is an assertion. These return nothing, so `return assert(x)` does not make a helper return a value.
 */
export function isAssertion(compilation: Compilation, call: Node): boolean {
  const root = rootOf(call);
  // A name such as `verifyPassword` may just as well be a function that returns a boolean.
  const isAmbiguous = root.type === 'Identifier' && root.name.startsWith('verify');
  return (
    assertionKind(compilation, call) !== undefined ||
    CALLBACK_CHECKS.has(compilation.imports.call(call) ?? '') ||
    isWaitFor(compilation, call) ||
    (isForeignAssertion(compilation, call) && !isAmbiguous)
  );
}

function isDeclaredVoid({ returnType }: FunctionNode): boolean {
  const type = returnType?.typeAnnotation;
  const isPromise =
    type?.type === 'TSTypeReference' && type.typeName.type === 'Identifier' && type.typeName.name === 'Promise';
  return (isPromise ? type.typeArguments?.params[0] : type)?.type === 'TSVoidKeyword';
}

export function helperKindOf(
  compilation: Compilation,
  helper: { name: string; fn: FunctionNode },
  callers: FunctionNode[] = [],
): HelperKind {
  const { name, fn } = helper;
  const kinds = new Set<HelperKind>(isNamedAsAssertion(name.replace('#', '')) ? ['guard'] : []);
  function returns(value: Node): void {
    const result = withoutAwait(value);
    if (isAssertion(compilation, result)) return;
    if (result.type === 'ConditionalExpression') return [result.consequent, result.alternate].forEach(returns);
    const other = calledHelper(compilation, result) ?? calledFunction(compilation, result);
    const isFollowed = other && !callers.includes(other.fn);
    kinds.add(isFollowed ? helperKindOf(compilation, other, [...callers, fn]) : 'value');
  }
  if (fn.body!.type !== 'BlockStatement') returns(fn.body!);
  else
    walkOwn(fn.body!, (node) => {
      if (node.type === 'ReturnStatement' && node.argument) returns(node.argument);
      else if (node.type === 'ThrowStatement' || compilation.imports.call(node) === 'fail') kinds.add('guard');
    });
  if (kinds.has('value') && !isDeclaredVoid(fn)) return 'value';
  return kinds.has('guard') ? 'guard' : 'void';
}

/** Whether a call is known to return nothing, so that it can fail only by throwing. */
export function givesNothing(compilation: Compilation, call: Node): boolean {
  const helper = calledHelper(compilation, call) ?? calledFunction(compilation, call);
  return helper ? helperKindOf(compilation, helper) !== 'value' : isAssertion(compilation, call);
}
