import { parse } from '../syntax/parse.js';
import { type Node, type NodeOf, walk } from '../syntax/tree.js';

export type ClassNode = Extract<Node, { body: NodeOf<'ClassBody'> }>;

/** The rare syntax in a file that decides how it is stripped. */
export interface Survey {
  /** Classes that have a decorator or an `accessor` anywhere. */
  decorated: Set<ClassNode>;
  hasParameterDecorators: boolean;
  /** A namespace whose blocks share names, or that exports a variable that can change. */
  openNamespace?: Node;
}

const DECORATOR = /(?<![\w'"`]|(?:\*|\/\/)[ \t]*)@[\p{ID_Start}$_(]|\baccessor[ \t]+[^\s=]/u;
const NAMESPACE = /\b(?:namespace|module)[ \t]+[\p{ID_Continue}$.]+\s*\{/u;

export const mayHaveDecorators = (source: string): boolean =>
  (source.includes('@') || source.includes('accessor')) && DECORATOR.test(source);

const exportsVariable = (statement: Node): boolean =>
  statement.type === 'ExportNamedDeclaration' &&
  statement.declaration?.type === 'VariableDeclaration' &&
  (statement.declaration.kind !== 'const' || statement.declaration.declarations.some(isPattern));

const isPattern = ({ id }: NodeOf<'VariableDeclarator'>): boolean => id.type !== 'Identifier';

function classAround(node: Node): ClassNode {
  while (node.type !== 'ClassDeclaration' && node.type !== 'ClassExpression') node = node.parent!;
  return node;
}

export function survey(source: string, filename: string): Survey {
  const found: Survey = { decorated: new Set(), hasParameterDecorators: false };
  if (!mayHaveDecorators(source) && !NAMESPACE.test(source)) return found;
  const namespaces = new Set<string>();
  walk(parse(source, filename).program, (node) => {
    if ('declare' in node && node.declare) return false;
    if (node.type === 'Decorator' || node.type === 'AccessorProperty') found.decorated.add(classAround(node));
    if (node.type === 'Decorator' && !/^Class|Definition$|^AccessorProperty$/.test(node.parent!.type))
      found.hasParameterDecorators = true;
    if (node.type === 'TSModuleDeclaration') {
      const [name] = source.slice(node.id.start, node.id.end).split('.');
      if (namespaces.has(name) || node.body?.body.some(exportsVariable)) found.openNamespace ??= node;
      namespaces.add(name);
    }
    return true;
  });
  return found;
}
