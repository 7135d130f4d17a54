import { type Compilation, refuse } from '../compilation.js';
import { SEARCHES } from '../record/access.js';
import { bindingOf, constantValue } from '../syntax/references.js';
import { isVariable, resolve } from '../syntax/scope.js';
import { EQUALITIES, isAwait, memberName, methodName, userOf } from '../syntax/shapes.js';
import { type Node, type NodeOf, bare, closest, contains, find, isFunction } from '../syntax/tree.js';

const BRANCHING = /^(?:If|For|ForIn|ForOf|While|DoWhile|Switch|Try)Statement$/;

/**
 * Whether `node` is sure to run when its block does. The test of an `if` and the list of a `for…of` are; their bodies
 * are not.
 */
export function isUnconditional(node: Node, method: Node, inCallbacks: boolean): boolean {
  for (let child = node, parent = node.parent!; parent !== method; child = parent, parent = parent.parent!) {
    const isHead =
      (parent.type === 'IfStatement' && parent.test === child) ||
      (parent.type === 'ForOfStatement' && parent.right === child);
    if ((BRANCHING.test(parent.type) && !isHead) || (isFunction(parent) && !inCallbacks)) return false;
  }
  return true;
}

const hoisted = new WeakSet<Node>();

/** Moves an expression of `then` to just before its `when`, and gives the name of the constant that holds its value. */
export function hoistBeforeWhen(
  compilation: Compilation,
  node: Node,
  how: { what: string; open: string; inCallbacks: boolean },
): string {
  const { method, whenBefore } = compilation.feature!;
  const when = whenBefore(node.start)!;
  const early = `${how.what} is evaluated before \`when\``;
  if (!isUnconditional(node, method, how.inCallbacks))
    refuse(
      node,
      `${early}, so it cannot sit in a branch, a loop or a callback. Write it directly in \`then\`, or move it to \`given\`.`,
    );
  const isLater = (each: Node): boolean => {
    const binding = isVariable(each) ? resolve(each.name, each) : undefined;
    if (!binding || contains(node, binding.id) || !contains(method, binding.id)) return false;
    return (
      binding.id.start >= when &&
      !(binding.declaration.type === 'FunctionDeclaration' && binding.scope.parent === method)
    );
  };
  const later = find(node, isLater, true);
  if (later)
    refuse(
      later,
      `${early}, so it cannot use \`${compilation.text(later)}\`, which is declared later. Declare that in \`given\`.`,
    );
  if (closest(node, isFunction) !== method && find(node, isAwait))
    refuse(node, `${early}, so it cannot await in a callback. Keep the value in a variable before \`when\`.`);

  const name = compilation.freshName();
  compilation.edits.wrap(node, `;const ${name}=${how.open}(`, '));');
  compilation.edits.move(node, when);
  hoisted.add(node);
  return name;
}

function isMatcherArgument(compilation: Compilation, node: Node): boolean {
  const user = userOf(node);
  const isContainer = /^(?:ArrayExpression|ObjectExpression|Property|SpreadElement)$/.test(user.type);
  return isContainer ? isMatcherArgument(compilation, user) : compilation.imports.isMatcherCall(user);
}

/**
 * Follows the property reads on `node`: for `old(a).b.c`, the path `b`, `c` and the whole expression. `isReceiver` says
 * that it stopped at a method call, or at a computed or private key.
 */
function readsOf(node: Node, path: string[] = []): { path: string[]; last: Node; isReceiver: boolean } {
  const user = userOf(node);
  if (user.type === 'ChainExpression') return readsOf(user, path);
  if (user.type !== 'MemberExpression' || !contains(user.object, node)) return { path, last: node, isReceiver: false };
  const [name, next] = [memberName(user), userOf(user)];
  const isCalled = next.type === 'CallExpression' && contains(next.callee, user);
  if (name === undefined || user.property.type === 'PrivateIdentifier' || isCalled)
    return { path, last: node, isReceiver: true };
  return readsOf(user, [...path, name]);
}

const isCountOrAnswer = (node: Node): node is NodeOf<'BinaryExpression'> & { operator: '*' | '>>' | '<<' } =>
  node.type === 'BinaryExpression' && /^(?:\*|>>|<<)$/.test(node.operator);

/**
 * Recognises `1 * m.save(old(x))` where `x` is a constant. It is the same object later, so its earlier content must be
 * meant.
 */
function isAboutState(call: Node, interaction: NodeOf<'BinaryExpression'>): boolean {
  const isDemanded =
    interaction.operator === '*' && interaction.left.type === 'Literal' && Boolean(interaction.left.value);
  return (
    isDemanded && call.type === 'CallExpression' && constantValue(bindingOf(bare(call.arguments[0]))) !== undefined
  );
}

/** What is done with the value that `node` gives. See `Use` in the runtime's `old.ts`. */
function useOf(compilation: Compilation, node: Node): 'copy' | 'identity' | 'argument' | 'unknown' {
  const user = userOf(node);
  if (isMatcherArgument(compilation, node)) return 'copy';
  if (user.type === 'BinaryExpression' && EQUALITIES.has(user.operator))
    return [user.left, user.right].some((side) => compilation.imports.isMatcherCall(bare(side))) ? 'copy' : 'identity';
  if (user.type !== 'CallExpression') return 'unknown';
  const outer = userOf(user);
  if (isCountOrAnswer(outer)) return isAboutState(node, outer) ? 'argument' : 'identity';
  return SEARCHES.has(methodName(user) ?? '') ? 'identity' : 'unknown';
}

/** The opening code of the runtime call that saves the value before `when`. */
function keeperOf(compilation: Compilation, call: Node): string {
  const { path, last, isReceiver } = readsOf(call);
  const use = isReceiver ? 'receiver' : useOf(compilation, last);
  return `${compilation.runtime('keep')}(${compilation.placeRef(call.start)},"${use}",${JSON.stringify(path)},`;
}

export function compileOld(compilation: Compilation, call: NodeOf<'CallExpression'>): void {
  const [argument] = call.arguments;
  if (compilation.feature?.whenBefore(call.start) === undefined)
    refuse(
      call,
      'old() belongs in a `then` block: it is the value from before `when`. Elsewhere, keep the value in a variable.',
    );
  if (call.arguments.length !== 1 || argument.type === 'SpreadElement')
    refuse(call, 'old() takes one expression: `old(stack.length)`.');
  if (find(argument, (node) => compilation.imports.call(node) === 'old', true))
    refuse(call, 'old() cannot hold another old(). Remove the inner one.');
  const open = keeperOf(compilation, call);
  // A line with an answer is evaluated before `when` as a whole.
  const [before, after] = closest(call, (node) => hoisted.has(node))
    ? [`${open}(`, '))']
    : ['', hoistBeforeWhen(compilation, argument, { what: 'old()', open, inCallbacks: true })];
  compilation.edits.replace({ start: call.start, end: argument.start }, `${compilation.runtime('kept')}(${before}`);
  compilation.edits.replace({ start: argument.end, end: call.end }, `${after})`);
}
