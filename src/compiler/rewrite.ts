import { assertionKind, isForeignAssertion, isWaitFor } from './checks/assertion-kinds.js';
import { rewriteAssertion } from './checks/assertions.js';
import { compileCallbackCheck } from './checks/callbacks.js';
import { isChainedExpect, watchCallback, watchDeclarator, watchStatement } from './checks/dropped-values.js';
import { bareComparisonFault, isBareComparison } from './checks/faults.js';
import { compileInteraction, guardLookalike, isInteraction } from './checks/interactions.js';
import { compilePredicate } from './checks/predicates.js';
import { compileWaitFor } from './checks/wait-for.js';
import { type Compilation, refuse } from './compilation.js';
import { noteAwait } from './features/awaits.js';
import { compileClass } from './features/class.js';
import { nameFixture } from './features/fixtures.js';
import { isAssertion } from './features/helpers.js';
import { compileOld } from './features/hoisting.js';
import { type Labelled, intendedLabel, misspelling } from './features/labels.js';
import { SETUP_METHODS } from './features/members.js';
import { compileMockModule } from './features/mock-module.js';
import { describeMock, namePatch } from './features/mocks.js';
import { locateSnapshot } from './features/snapshots.js';
import { reportBlockOutsideFeature } from './features/blocks-outside-features.js';
import { CALLBACK_CHECKS } from './imports.js';
import { rewriteEquality, rewriteEqualityInHelper } from './record/equality.js';
import { mayBeSpecification } from './spec-code/classes.js';
import { isHelper, isLeftAsWritten } from './spec-code/functions.js';
import { CONDITION_LABELS, isAmong } from './spec-code/words.js';
import { bindingOf } from './syntax/references.js';
import { resolve } from './syntax/scope.js';
import { EQUALITIES, memberName, methodName, userOf } from './syntax/shapes.js';
import {
  type CallNode,
  type Node,
  type NodeOf,
  bare,
  closest,
  contains,
  isClass,
  isFunction,
  walk,
} from './syntax/tree.js';

function statement(compilation: Compilation, node: NodeOf<'ExpressionStatement'>): void {
  const { expression } = node;
  if (isInteraction(expression)) compileInteraction(compilation, expression);
  else if (isBareComparison(expression)) refuse(node, bareComparisonFault(compilation.text(expression)));
  else if (compilation.feature && (isFunction(bare(expression)) || bare(expression).type === 'Identifier'))
    refuse(
      node,
      `${compilation.text(expression)}\n\nNothing calls this, so it does nothing. Write the call itself, as in \`when: parse('')\`: \`thrown()\` needs no function.`,
    );
  else watchStatement(compilation, node);
}

function strayLabel(compilation: Compilation, node: Labelled): void {
  const label = intendedLabel(node);
  if (!label || (!compilation.feature && label !== node.label.name)) return;
  if (label !== node.label.name) refuse(node, misspelling(node, label));
  if (compilation.feature)
    refuse(
      node,
      `\`${label}:\` must stand at the top level of its feature, not in a branch, a loop, braces or a callback. Move it out.`,
    );
  if (isAmong(CONDITION_LABELS, label)) reportBlockOutsideFeature(compilation, node);
  refuse(
    node,
    `\`${label}:\` has a meaning only in a method of a class that extends Specification. Here, check with assert().`,
  );
}

/**
 * Counts another library's assertion in a helper or a callback, so that its feature is not refused for making no check.
 */
function countForeignAssertion(compilation: Compilation, call: CallNode): void {
  const user = userOf(call).type === 'AwaitExpression' ? userOf(userOf(call)) : userOf(call);
  const isWhole =
    user.type === 'ExpressionStatement' || user.type === 'ReturnStatement' || user.type === 'ArrowFunctionExpression';
  const isAwaitedExpect = isChainedExpect(call) && userOf(call).type === 'AwaitExpression';
  if (!isWhole || !(isAwaitedExpect || isForeignAssertion(compilation, call))) return;
  // Both count the check. `returnsValue` looks for the name `asserted` in a function's source, to learn that
  // `() => expect(a).toBe(b)` returns nothing.
  compilation.edits.wrap(
    call,
    `${compilation.runtime(isAssertion(compilation, call) ? 'asserted' : 'verified')}(`,
    ')',
  );
}

/**
 * Guards `super.setup()` and the like, which a specification must not call. Only the runtime knows whether the class is
 * one.
 */
function guardSuperSetup(compilation: Compilation, call: CallNode): void {
  let callee = bare(call.callee);
  if (callee.type === 'MemberExpression' && /^(?:call|apply)$/.test(memberName(callee) ?? ''))
    callee = bare(callee.object);
  const name = callee.type === 'MemberExpression' && callee.object.type === 'Super' ? memberName(callee) : undefined;
  if (!name || !SETUP_METHODS.has(name)) return;
  const guard = `${compilation.runtime('superSetupCall')}(${compilation.placeRef(call.start)},this,"${name}")`;
  compilation.edits.wrap(call.parent!.type === 'ChainExpression' ? call.parent! : call, `${guard}(`, ')');
}

function specCall(compilation: Compilation, call: CallNode): void {
  const name = compilation.imports.call(call);
  locateSnapshot(compilation, call);
  if (name === 'fixture') return nameFixture(compilation, call);
  if (name === 'mockModule') return compileMockModule(compilation, call);
  if (name === 'patch' || name === 'spyOn') return namePatch(compilation, call);
  if (name === 'old') return compileOld(compilation, call);
  if (name === 'satisfying' || name === 'matcher') return compilePredicate(compilation, call, name);
  if (isWaitFor(compilation, call)) return compileWaitFor(compilation, call);
  // These may come from any module, since the user may re-export them. The runtime leaves a value that is no mock
  // alone.
  if (/^(?:mock|spy)$/.test(compilation.imports.exportName(call.callee) ?? '')) return describeMock(compilation, call);
  if (name !== undefined && CALLBACK_CHECKS.has(name)) return compileCallbackCheck(compilation, call, name);
  const method = methodName(call) ?? '';
  guardSuperSetup(compilation, call);
  const callback = method === 'forEach' && call.arguments[0] ? bare(call.arguments[0]) : undefined;
  if (
    callback?.type === 'ArrowFunctionExpression' &&
    callback.expression &&
    isBareComparison(callback.body) &&
    !compilation.handled.has(call)
  )
    refuse(callback.body, `${bareComparisonFault(compilation.text(callback.body))} Or use verifyEach().`);
  watchCallback(compilation, call);
  if (!compilation.handled.has(call)) countForeignAssertion(compilation, call);
}

function isOutside(owner: Node, name: Node): boolean {
  const binding = name.type === 'Identifier' ? resolve(name.name, name) : undefined;
  return binding !== undefined && !contains(owner, binding.id);
}

function binary(compilation: Compilation, node: NodeOf<'BinaryExpression'>): void {
  const { imports } = compilation;
  const isMatcher = (side: Node): boolean => imports.isMatcherCall(bare(side)) || imports.tuvok(side) === '_';
  // In `xs.some((x) => x === wanted)`, `wanted` may hold a matcher. Rewriting is safe: a callback that uses an outer
  // variable cannot be serialised, so it can reach the runtime.
  const owner = closest(node, isFunction);
  const mayHoldMatcher = (side: Node): boolean =>
    compilation.feature !== undefined &&
    owner !== compilation.feature.method &&
    bare(side).type === 'Identifier' &&
    isOutside(owner!, bare(side));
  // The function given to `matcher` or `satisfying` always runs here, and may compare with other matchers.
  const isInTest = (): boolean =>
    closest(node, (each) => /^(?:matcher|satisfying)$/.test(imports.call(each) ?? '')) !== undefined;
  // A helper always runs here too, and its caller may pass it a matcher.
  const isGivenToHelper = (side: Node): boolean => {
    const binding = bindingOf(bare(side));
    const fn = binding && isFunction(binding.scope) ? binding.scope : undefined;
    return fn !== undefined && fn !== compilation.feature?.method && isHelper(imports, fn);
  };
  const sides = [node.left, node.right];
  if (EQUALITIES.has(node.operator) && (sides.some(isMatcher) || sides.some(mayHoldMatcher) || isInTest()))
    rewriteEquality(compilation, node);
  else if (EQUALITIES.has(node.operator) && sides.some(isGivenToHelper)) rewriteEqualityInHelper(compilation, node);
  else guardLookalike(compilation, node);
}

function rewriteNode(compilation: Compilation, node: Node): void {
  if (node.type === 'CallExpression') {
    const kind = assertionKind(compilation, node);
    if (kind) return rewriteAssertion(compilation, node, kind);
    if (compilation.file.isSpecCode) compilation.guarded(node, 'expression', [node], () => specCall(compilation, node));
  }
  if (!compilation.file.isSpecCode) return;
  if (node.type === 'AwaitExpression' || (node.type === 'ForOfStatement' && node.await)) noteAwait(compilation, node);
  if (compilation.handled.has(node)) return;
  if (node.type === 'BinaryExpression') binary(compilation, node as NodeOf<'BinaryExpression'>);
  else if (node.type === 'VariableDeclarator') watchDeclarator(compilation, node);
  else if (node.type === 'ExpressionStatement')
    compilation.guarded(node, 'statement', [node], () => statement(compilation, node));
  else if (node.type === 'LabeledStatement')
    compilation.guarded(node, 'statement', [node], () => strayLabel(compilation, node));
}

/** The general pass: hands each node to the construct that it belongs to, if any. */
export function rewrite(compilation: Compilation, root: Node): void {
  walk(root, (node) => {
    if (compilation.dropped.has(node) || isLeftAsWritten(compilation.imports, node)) return false;
    if (isClass(node) && compilation.file.isSpecCode && mayBeSpecification(compilation.imports, node))
      return (compileClass(compilation, node), false);
    rewriteNode(compilation, node);
    return !compilation.dropped.has(node);
  });
}
