import {
  type FunctionNode,
  type Node,
  type NodeOf,
  bare,
  closest,
  find,
  forEachChild,
  isFunction,
  isTypeWrapper,
  walk,
} from './tree.js';

export const EQUALITIES = new Set(['===', '!==', '==', '!=']);
export const ORDERINGS = new Set(['<', '<=', '>', '>=']);
const CONSTANT_NAMES = new Set(['undefined', 'NaN', 'Infinity']);

export const isComparison = (node: Node): node is NodeOf<'BinaryExpression'> =>
  node.type === 'BinaryExpression' &&
  (EQUALITIES.has(node.operator) ||
    ORDERINGS.has(node.operator) ||
    node.operator === 'instanceof' ||
    node.operator === 'in');

/** A primitive, written out. */
export function isPrimitiveLiteral(node: Node): boolean {
  if (node.type === 'Literal') return !('regex' in node);
  if (node.type === 'UnaryExpression') return /^[-+]$/.test(node.operator) && isPrimitiveLiteral(node.argument);
  if (node.type === 'TemplateLiteral') return node.expressions.length === 0;
  return node.type === 'Identifier' && CONSTANT_NAMES.has(node.name);
}

export const isText = (node: Node): boolean =>
  node.type === 'TemplateLiteral' || (node.type === 'Literal' && typeof node.value === 'string');

/** The name of `a.name`, `a.#name` or `a['name']`. */
export function memberName(node: Node): string | undefined {
  return node.type === 'MemberExpression' ? keyName(node.property, node.computed) : undefined;
}

export function keyName(key: Node, computed: boolean): string | undefined {
  if (key.type === 'Literal') return String(key.value);
  if (key.type === 'TemplateLiteral' && key.expressions.length === 0) return key.quasis[0].value.cooked ?? undefined;
  if (key.type === 'PrivateIdentifier') return `#${key.name}`;
  return key.type === 'Identifier' && !computed ? key.name : undefined;
}

export const methodName = (node: Node): string | undefined =>
  node.type === 'CallExpression' ? memberName(bare(node.callee)) : undefined;

/** Where a chain of properties and calls begins: `a` in `a.b().c`. */
export function rootOf(node: Node): Node {
  const inner = bare(node);
  if (inner.type === 'MemberExpression') return rootOf(inner.object);
  if (inner.type === 'CallExpression') return rootOf(inner.callee);
  return inner.type === 'ChainExpression' ? rootOf(inner.expression) : inner;
}

export function withoutAwait(node: Node): Node {
  const inner = bare(node);
  return inner.type === 'AwaitExpression' ? withoutAwait(inner.argument) : inner;
}

/** The parent, looking through `as`, `satisfies` and `!`. */
export function userOf(node: Node): Node {
  return isTypeWrapper(node.parent!) ? userOf(node.parent) : node.parent!;
}

export function isCallee(node: Node): boolean {
  const user = userOf(node);
  return user.type === 'CallExpression' && bare(user.callee) === node;
}

export const isExported = (node: Node): boolean => node.parent!.type.startsWith('Export');

/** The nearest function around `node` that is passed to a call, or is called where it is written. */
export const callbackAround = (node: Node): Node | undefined =>
  closest(node, (each) => isFunction(each) && userOf(each).type === 'CallExpression');

/** The expression without the `ChainExpression` that the parser puts around `a?.b`. */
export function unchained(expression: Node): Node {
  const node = bare(expression);
  return node.type === 'ChainExpression' ? bare(node.expression) : node;
}

/** Whether two expressions are written alike, but for comments, spacing and types. */
export function isSameCode(left: Node, right: Node): boolean {
  const [a, b] = [unchained(left), unchained(right)];
  const signOf = (node: Node): unknown[] =>
    ['type', 'name', 'raw', 'operator', 'computed'].map((key) => Reflect.get(node, key));
  const partsOf = (node: Node): Node[] => {
    const parts: Node[] = [];
    forEachChild(node, (child) => parts.push(child));
    return parts;
  };
  if (a.type !== b.type || signOf(a).join() !== signOf(b).join()) return false;
  const [parts, others] = [partsOf(a), partsOf(b)];
  return parts.length === others.length && parts.every((part, at) => isSameCode(part, others[at]));
}

/** The expressions that a function returns. */
export function returnedBy(fn: FunctionNode): Node[] {
  if (fn.body!.type !== 'BlockStatement') return [fn.body!];
  const values: Node[] = [];
  walkOwn(fn.body!, (node) => void (node.type === 'ReturnStatement' && node.argument && values.push(node.argument)));
  return values;
}

// The methods of built-ins and the DOM whose only purpose is their result.
const QUESTIONS = /^(?:includes|startsWith|endsWith|test|has|some|every|equals|contains|matches|hasAttribute)$/;
const SEARCHES = /^(?:find|findLast|get|at|querySelector|closest)$/;

/**
 * Whether an expression gives `undefined` or `null` when it finds nothing: a property, a search or an optional chain.
 */
export function isLookUp(expression: Node): boolean {
  const node = withoutAwait(expression);
  return node.type === 'ChainExpression' || node.type === 'MemberExpression' || SEARCHES.test(methodName(node) ?? '');
}

/**
 * Whether an expression only reads, as `a.b` or `xs.includes(x)` does, so that it is useless if its value is dropped.
 */
export function isQuery(expression: Node): boolean {
  const node = unchained(withoutAwait(expression));
  if (node.type !== 'CallExpression') return node.type === 'Identifier' || node.type === 'MemberExpression';
  return QUESTIONS.test(methodName(node) ?? '') || SEARCHES.test(methodName(node) ?? '');
}

/** Visits the nodes of a function's body that are not in a function or class of their own. */
export function walkOwn(body: Node, visit: (node: Node) => void): void {
  walk(body, (node) => {
    if (isFunction(node) || node.type === 'ClassBody') return false;
    visit(node);
  });
}

export const isAwait = (node: Node): boolean => node.type === 'AwaitExpression';

export const awaitsAfter = (body: Node, { end }: Node): boolean =>
  find(body, (node) => node.start >= end && isAwait(node)) !== undefined;

/** Where a statement starts, with the decorators that may stand before `export`. */
export function startOf(statement: Node): number {
  const declaration = 'declaration' in statement ? statement.declaration : statement;
  const [decorator] = (declaration && 'decorators' in declaration && declaration.decorators) || [];
  return Math.min(statement.start, decorator?.start ?? Infinity);
}

/** The offset after a body's directives, such as `'use strict'`, which must stay first. */
export const startOfCode = (statements: Node[]): number =>
  startOf(statements.find((each) => !('directive' in each && each.directive))!);
