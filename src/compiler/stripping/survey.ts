import { parse } from '../syntax/parse.js';
import { boundNames, isVariable } from '../syntax/scope.js';
import { type Node, type NodeOf, find, isClass, walk } from '../syntax/tree.js';

export type ClassNode = Extract<Node, { body: NodeOf<'ClassBody'> }>;

/** The rare syntax in a file that decides how it is stripped. */
export interface Survey {
  /** Classes that have a decorator or an `accessor` anywhere. */
  decorated: Set<ClassNode>;
  hasParameterDecorators: boolean;
  /** A block of a namespace that uses what another block exports, or that exports a variable that can change. */
  openNamespace?: Node;
}

const DECORATOR = /(?<![\w'"`]|(?:\*|\/\/)[ \t]*)@[\p{ID_Start}$_(]|\baccessor[ \t]+[^\s=]/u;
const NAMESPACE = /\b(?:namespace|module)[ \t]+[\p{ID_Continue}$.]+\s*\{/u;

export const mayHaveDecorators = (source: string): boolean =>
  (source.includes('@') || source.includes('accessor')) && DECORATOR.test(source);

type Namespace = NodeOf<'TSModuleDeclaration'>;

function exportedBy({ body }: Namespace): Node[] {
  return body?.body.flatMap((part) => (part.type === 'ExportNamedDeclaration' && part.declaration) || []) ?? [];
}

const isVariableOrPattern = (declaration: Node): boolean =>
  declaration.type === 'VariableDeclaration' &&
  (declaration.kind !== 'const' || declaration.declarations.some(({ id }) => id.type !== 'Identifier'));

function namesIn(declaration: Node): string[] {
  if (declaration.type === 'TSInterfaceDeclaration' || declaration.type === 'TSTypeAliasDeclaration') return [];
  const parts = declaration.type === 'VariableDeclaration' ? declaration.declarations : [declaration];
  return parts.flatMap((part) => boundNames('id' in part ? (part.id as Node) : null)).map(({ name }) => name);
}

function usesExportOf(user: Namespace, other: Namespace): boolean {
  const names = exportedBy(other).flatMap(namesIn);
  return Boolean(user.body && find(user.body, (node) => isVariable(node) && names.includes(node.name), true));
}

function isOpen(namespace: Namespace, all: readonly Namespace[], source: string): boolean {
  const nameOf = ({ id }: Namespace): string => source.slice(id.start, id.end).split('.')[0];
  const isMerged = (other: Namespace): boolean => other !== namespace && nameOf(other) === nameOf(namespace);
  return (
    exportedBy(namespace).some(isVariableOrPattern) ||
    all.some((other) => isMerged(other) && usesExportOf(namespace, other))
  );
}

function classAround(node: Node): ClassNode {
  while (!isClass(node)) node = node.parent!;
  return node;
}

export function survey(source: string, filename: string): Survey {
  const found: Survey = { decorated: new Set(), hasParameterDecorators: false };
  if (!mayHaveDecorators(source) && !NAMESPACE.test(source)) return found;
  const namespaces = [] as Namespace[];
  walk(parse(source, filename).program, (node) => {
    if ('declare' in node && node.declare) return false;
    if (node.type === 'Decorator' || node.type === 'AccessorProperty') found.decorated.add(classAround(node));
    if (node.type === 'Decorator' && !/^Class|Definition$|^AccessorProperty$/.test(node.parent!.type))
      found.hasParameterDecorators = true;
    if (node.type === 'TSModuleDeclaration') namespaces.push(node);
    return true;
  });
  return { ...found, openNamespace: namespaces.find((namespace) => isOpen(namespace, namespaces, source)) };
}
