import type { Compilation } from '../compilation.js';
import { resolve } from '../syntax/scope.js';
import { type Node, type NodeOf, bare, closest } from '../syntax/tree.js';

/** By its binding alone, unlike `each`: a project may well have a function of that name. */
export const isGenerated = ({ imports }: Compilation, callee: Node): boolean => imports.tuvok(callee) === 'generated';

function requiresFastCheck(expression: Node | null): boolean {
  const call = expression && bare(expression);
  if (call?.type !== 'CallExpression' || call.callee.type !== 'Identifier') return false;
  const [name] = call.arguments;
  return call.callee.name === 'require' && name?.type === 'Literal' && name.value === 'fast-check';
}

/** The variables that a top-level statement gives the whole of fast-check. */
function wholeImports(statement: Node): Node[] {
  if (statement.type === 'VariableDeclaration')
    return statement.declarations.filter(({ init }) => requiresFastCheck(init)).map(({ id }) => id);
  const isImport = statement.type === 'ImportDeclaration' && statement.source.value === 'fast-check';
  if (!isImport || statement.importKind === 'type') return [];
  return statement.specifiers.filter(({ type }) => type !== 'ImportSpecifier').map(({ local }) => local);
}

/** Code for the file's own `fc`, as seen from a place, or for `undefined`. */
export function fastCheckIn(place: Node): string {
  const program = closest(place, (node) => node.type === 'Program') as NodeOf<'Program'>;
  const visible = program.body
    .flatMap(wholeImports)
    .find((id) => id.type === 'Identifier' && resolve(id.name, place)?.id === id);
  return visible?.type === 'Identifier' ? visible.name : 'void 0';
}
