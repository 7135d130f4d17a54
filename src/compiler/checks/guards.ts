// Parts of a check that are a mistake only for some values, so that the runtime has to look. See `check/guards.ts`.
import type { Compilation } from '../compilation.js';
import { calledHelper } from '../features/helpers.js';
import { bindingOf, constantValue, referencesTo } from '../syntax/references.js';
import {
  isComparison,
  isPrimitiveLiteral,
  memberName,
  methodName,
  unchained,
  userOf,
  withoutAwait,
} from '../syntax/shapes.js';
import { type CallNode, type Node, type NodeOf, bare, contains, find, isFunction } from '../syntax/tree.js';
import { isFreshObject } from './faults.js';

function guard(compilation: Compilation, name: string, about: Node, node: Node, ...args: string[]): void {
  const { ref } = compilation.addSite(about);
  compilation.edits.wrap(node, `${compilation.runtime(name)}(${[ref, ...args].join()},(`, '))');
}

/** Wraps part of a call in a runtime guard. The guard gets `a` and `'b'` for `a.b()`, and `f` for `f()`. */
function guardCallee(compilation: Compilation, name: string, about: Node, call: CallNode): void {
  const callee = bare(call.callee);
  if (callee.type === 'Identifier')
    return void (bindingOf(callee) && guard(compilation, name, about, callee, 'void 0'));
  const key = memberName(callee);
  if (callee.type !== 'MemberExpression' || key === undefined || key.startsWith('#') || callee.object.type === 'Super')
    return;
  // A call around `a?.b` would end the short circuit of `a?.b.c()`.
  const isInChain = find(
    callee.object,
    (node) => 'optional' in node && node.optional === true && node.start === call.start,
  );
  if (!isInChain) guard(compilation, name, about, callee.object, JSON.stringify(key));
}

/**
 * Whether no collection can hold this object: it is created in the call, or in a constant that is used nowhere else.
 */
function isUnsharedObject(argument: Node): boolean {
  const node = bare(argument);
  const isMadeHere = (value: Node): boolean =>
    isFreshObject(value) || isFunction(value) || (value.type === 'Literal' && 'regex' in value);
  const binding = bindingOf(node);
  const value = constantValue(binding);
  if (!value) return isMadeHere(node);
  const isExported = binding!.declaration.parent!.parent!.type.startsWith('Export');
  // `const stranger = {}` has no content, so a search for it is really meant to go by identity.
  const isEmpty = value.type === 'ObjectExpression' && value.properties.length === 0;
  return isMadeHere(bare(value)) && !isEmpty && !isExported && referencesTo(binding!).length === 1;
}

const isNullish = (node: Node): boolean =>
  node.type === 'Literal' ? node.raw === 'null' : node.type === 'Identifier' && node.name === 'undefined';

function guardCall(compilation: Compilation, call: CallNode): void {
  const user = userOf(call).type === 'ChainExpression' ? userOf(userOf(call)) : userOf(call);
  const isSearch = /^(?:includes|has|indexOf|lastIndexOf)$/.test(methodName(call) ?? '');
  const mayHoldWhenAbsent = isComparison(user) || (user.type === 'UnaryExpression' && user.operator === '!');
  if (isSearch && mayHoldWhenAbsent && call.arguments[0] && isUnsharedObject(call.arguments[0]))
    guardCallee(compilation, 'notByIdentity', user, call);
}

const guardedValues = new WeakSet<Node>();

/** Guards `load() !== null`, which holds for any promise. The call's result may also come through a constant. */
function guardPresence(compilation: Compilation, comparison: NodeOf<'BinaryExpression'>): void {
  const [left, right] = [bare(comparison.left), bare(comparison.right)];
  const operand = isNullish(right) ? left : isNullish(left) ? right : undefined;
  if (!operand || !comparison.operator.startsWith('!=')) return;
  const binding = bindingOf(operand);
  const call = unchained(constantValue(binding) ?? operand);
  if (call.type !== 'CallExpression' || compilation.imports.call(call) !== undefined) return;
  const absent = comparison.operator === '!==' ? compilation.text(operand === left ? right : left) : '"either"';
  guard(compilation, 'mayBeAbsent', comparison, operand, absent);
  // If the constant is also awaited or passed on, its author knows that it is a promise.
  const isOnlyCompared = (use: Node): boolean => {
    const user = userOf(use);
    return isComparison(user) && [user.left, user.right].some(isNullish);
  };
  const isLocal = binding && compilation.feature && contains(compilation.feature.method, call);
  if (guardedValues.has(call) || (binding && !(isLocal && referencesTo(binding).every(isOnlyCompared)))) return;
  guardedValues.add(call);
  guardCallee(compilation, 'notAsync', comparison, call);
}

function leadsToVerdict(node: Node, whole: Node): boolean {
  if (node === bare(whole)) return true;
  const user = userOf(node);
  const passesItOn = user.type === 'LogicalExpression' || (user.type === 'UnaryExpression' && user.operator === '!');
  return passesItOn && leadsToVerdict(user, whole);
}

/** Guards `a ?? b > 5` and `a || 0 > b`, where the comparison binds tighter than its author probably thought. */
function guardDefault(compilation: Compilation, node: NodeOf<'LogicalExpression'>, whole: Node): void {
  const right = bare(node.right);
  if (node.operator === '&&' || !isComparison(right) || !leadsToVerdict(node, whole)) return;
  if (node.operator === '??' || isPrimitiveLiteral(bare(right.left)))
    guard(compilation, 'notSwallowing', node, node.left);
}

export function guardPart(compilation: Compilation, node: Node, whole: Node, isInPredicate: boolean): void {
  if (node.type === 'CallExpression') guardCall(compilation, node);
  // Not inside a predicate, which may be serialised and run in a browser.
  else if (isComparison(node) && !isInPredicate) guardPresence(compilation, node);
  else if (node.type === 'LogicalExpression') guardDefault(compilation, node, whole);
}

/** Guards `then: m.save(1)` and `then: !m.save(1)`, which read like counts but only call the mock. */
export function guardMockCall(compilation: Compilation, condition: Node, isStep: boolean): void {
  if (!isStep && compilation.feature?.whenBefore(condition.start) === undefined) return;
  const node = bare(condition);
  const isNegated = node.type === 'UnaryExpression' && node.operator === '!';
  const call = unchained(withoutAwait(isNegated ? node.argument : node));
  if (call.type !== 'CallExpression' || calledHelper(compilation, call)) return;
  const isImported =
    bare(call.callee).type === 'Identifier' && compilation.imports.exportName(call.callee) !== undefined;
  if (!isImported)
    guardCallee(
      compilation,
      isNegated ? 'notCalledMock' : isStep ? 'notStepOnMock' : 'notAnsweredMock',
      condition,
      call,
    );
}
