import type { Compilation } from '../compilation.js';
import { isHelper } from '../spec-code.js';
import { bindingOf } from '../syntax/references.js';
import { isAwait, isQuery, returnedBy, unchained, withoutAwait } from '../syntax/shapes.js';
import { type FunctionNode, type Node, type NodeOf, bare, closest, find, isFunction } from '../syntax/tree.js';
import { assertionKind, isForeignAssertion, isWaitFor } from './assertion-kinds.js';

/** `this.app` or `query`: reading it again changes nothing. */
function isPath(expression: Node): boolean {
  const node = bare(expression);
  if (node.type === 'MemberExpression') return !node.computed && isPath(node.object);
  return node.type === 'ThisExpression' || bindingOf(node) !== undefined;
}

/** The objects that a chain of calls starts from or is given. A builder returns one of them, and is awaited later. */
function holdersIn(call: NodeOf<'CallExpression'>): Node[] {
  const callee = unchained(call.callee);
  const receiver = callee.type === 'MemberExpression' ? unchained(callee.object) : undefined;
  const earlier = receiver?.type === 'CallExpression' ? holdersIn(receiver) : receiver ? [receiver] : [];
  return [...earlier, ...call.arguments].filter(isPath);
}

function pathText(expression: Node): string {
  const node = bare(expression);
  if (node.type !== 'MemberExpression') return node.type === 'Identifier' ? node.name : 'this';
  const { type, name } = node.property as NodeOf<'Identifier' | 'PrivateIdentifier'>;
  return `${pathText(node.object)}?.${type === 'PrivateIdentifier' ? '#' : ''}${name}`;
}

/** `request(app).get('/')` sends nothing until it is awaited. */
function watchThenable(
  compilation: Compilation,
  expression: Node,
  call: NodeOf<'CallExpression'>,
  owner: FunctionNode,
): void {
  // `request(app).get('/').end(callback)` runs by itself, if the feature then waits for it.
  const isLater = (node: Node): boolean => node.start >= call.end && isAwait(node);
  if (call.arguments.some((argument) => isFunction(bare(argument))) && find(owner.body!, isLater)) return;
  const holders = `()=>[${holdersIn(call).map(pathText).join()}]`;
  compilation.edits.wrap(
    expression,
    `${compilation.runtime('notLazy')}(${compilation.addSite(expression).ref},${holders},`,
    ')',
  );
}

const voidHelpers = new WeakMap<Node, boolean>();

function isVoidHelper(compilation: Compilation, fn: FunctionNode): boolean {
  if (!voidHelpers.has(fn)) voidHelpers.set(fn, returnedBy(fn).length === 0 && isHelper(compilation.imports, fn));
  return voidHelpers.get(fn)!;
}

/** A statement that is no condition throws its value away. Has the runtime look at it, where that may hide a mistake. */
export function watchStatement(compilation: Compilation, expression: Node): void {
  const owner = closest(expression, isFunction) as FunctionNode | undefined;
  const value = unchained(withoutAwait(expression));
  if (!owner || (value.type !== 'CallExpression' && !isQuery(value))) return;
  if (value.type === 'CallExpression') {
    const isCheck =
      assertionKind(compilation, value) || isForeignAssertion(compilation, value) || isWaitFor(compilation, value);
    if (isCheck || compilation.imports.call(value) !== undefined || value.callee.type === 'Super') return;
  }
  const isFeature = owner === compilation.feature?.method;
  if (!isFeature && !isVoidHelper(compilation, owner)) return;
  if (!isFeature) {
    const { ref } = compilation.addSite(expression);
    compilation.edits.wrap(expression, `${compilation.runtime('discarded')}(${ref},${isQuery(value)},`, ')');
  }
  if (value.type === 'CallExpression' && value === unchained(expression))
    watchThenable(compilation, expression, value, owner);
}
