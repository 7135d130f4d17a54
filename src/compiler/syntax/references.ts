import { type Binding, isVariable, resolve } from './scope.js';
import { type Node, closest, walk } from './tree.js';

const indexes = new WeakMap<Node, Map<string, Node[]>>();

/** Every node of the file around `node` that is this name: a variable, a property, a key or a JSX tag. */
export function namesLike(name: string, node: Node): Node[] {
  const program = closest(node, ({ type }) => type === 'Program') ?? node;
  let index = indexes.get(program);
  if (!index) {
    const found = (index = new Map<string, Node[]>());
    walk(program, (each) => {
      if (each.type !== 'Identifier' && each.type !== 'JSXIdentifier' && each.type !== 'PrivateIdentifier') return;
      const key = each.type === 'PrivateIdentifier' ? `#${each.name}` : each.name;
      if (!found.get(key)?.push(each)) found.set(key, [each]);
    });
    indexes.set(program, index);
  }
  return index.get(name) ?? [];
}

/** Where a variable is used, besides its declaration. */
export const referencesTo = ({ id }: Binding): Node[] =>
  namesLike(id.name, id).filter(
    (node) => node !== id && (node.type === 'JSXIdentifier' || isVariable(node)) && resolve(id.name, node)?.id === id,
  );

/** The `a.name` expressions of the file around `node`. */
export const readsOfMember = (name: string, node: Node): Node[] =>
  namesLike(name, node).flatMap((each) => {
    const parent = each.parent!;
    return parent.type === 'MemberExpression' && parent.property === each && !parent.computed ? [parent] : [];
  });

export const bindingOf = (node: Node): Binding | undefined =>
  node.type === 'Identifier' ? resolve(node.name, node) : undefined;

/** The initial value of a `const`. */
export function constantValue(binding: Binding | undefined): Node | undefined {
  const declaration = binding?.declaration;
  if (declaration?.type !== 'VariableDeclarator' || declaration.id !== binding!.id) return undefined;
  const list = declaration.parent!;
  return (list.type === 'VariableDeclaration' && list.kind === 'const' && declaration.init) || undefined;
}

export const isGlobal = (node: Node, name?: string): boolean =>
  node.type === 'Identifier' && (name === undefined || node.name === name) && !resolve(node.name, node);
