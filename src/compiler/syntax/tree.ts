import { type Node, visitorKeys } from 'oxc-parser';

export type { Node };
export type NodeOf<Type extends Node['type']> = Extract<Node, { type: Type }>;
export type CallNode = NodeOf<'CallExpression'>;
export type FunctionNode = NodeOf<'ArrowFunctionExpression'> | import('oxc-parser').Function;

const TYPE_KEYS = new Set([
  'typeAnnotation',
  'typeParameters',
  'typeArguments',
  'superTypeArguments',
  'returnType',
  'implements',
]);
const TYPE_DECLARATIONS = new Set([
  'TSInterfaceDeclaration',
  'TSTypeAliasDeclaration',
  'TSDeclareFunction',
  'TSIndexSignature',
]);

const valueKeys = new Map(
  Object.entries(visitorKeys).map(([type, keys]) => [
    type,
    TYPE_DECLARATIONS.has(type) ? [] : keys.filter((key) => !TYPE_KEYS.has(key)),
  ]),
);

/** Calls `visit` for each child that exists at run time, and links it to its `parent`. */
export function forEachChild(node: Node, visit: (child: Node) => void): void {
  for (const key of valueKeys.get(node.type) ?? []) {
    const value = (node as unknown as Record<string, Node | (Node | null)[] | null | undefined>)[key];
    if (!value) continue;
    if (!Array.isArray(value)) visit(adopt(node, value));
    else for (const child of value) if (child) visit(adopt(node, child));
  }
}

function adopt(parent: Node, child: Node): Node {
  child.parent = parent;
  return child;
}

/** Visits a node and all below it, parents first. Returning `false` skips a node's children. */
export function walk(node: Node, enter: (node: Node) => boolean | void): void {
  const visit = (next: Node): void => {
    if (enter(next) !== false) forEachChild(next, visit);
  };
  visit(node);
}

export const isFunction = (node: Node): node is FunctionNode =>
  node.type === 'ArrowFunctionExpression' || node.type === 'FunctionExpression' || node.type === 'FunctionDeclaration';

export const isClass = (node: Node): node is import('oxc-parser').Class =>
  node.type === 'ClassDeclaration' || node.type === 'ClassExpression';

/** The first node, `root` included, that passes `test`. Nested functions are searched only if `deep`. */
export function find(root: Node, test: (node: Node) => boolean, deep = false): Node | undefined {
  let found: Node | undefined;
  walk(root, (node) => {
    if (!found && test(node)) found = node;
    return !found && (deep || !isFunction(node));
  });
  return found;
}

export function closest(node: Node, test: (node: Node) => boolean): Node | undefined {
  let ancestor = node.parent;
  while (ancestor && !test(ancestor)) ancestor = ancestor.parent;
  return ancestor ?? undefined;
}

export const contains = (outer: Node, inner: Node): boolean => outer.start <= inner.start && inner.end <= outer.end;

type TypeWrapper = NodeOf<
  'TSAsExpression' | 'TSSatisfiesExpression' | 'TSNonNullExpression' | 'TSTypeAssertion' | 'TSInstantiationExpression'
>;

export const isTypeWrapper = (node: Node): node is TypeWrapper =>
  node.type === 'TSAsExpression' ||
  node.type === 'TSNonNullExpression' ||
  node.type === 'TSSatisfiesExpression' ||
  node.type === 'TSTypeAssertion' ||
  node.type === 'TSInstantiationExpression';

/** The expression without `as`, `satisfies` and `!`. */
export function bare(node: Node): Node {
  while (isTypeWrapper(node)) node = node.expression;
  return node;
}
