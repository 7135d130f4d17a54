import type { Compilation } from '../compilation.js';
import { isAwait } from '../syntax/shapes.js';
import { type Node, type NodeOf, bare, find } from '../syntax/tree.js';
import type { DataVariables } from './variables.js';

/** `skip('why')` or `soft`, alone or in braces. Whether it is a directive, only the runtime knows. */
function possibleDirective(consequent: Node): Node | undefined {
  const [only, ...others] = consequent.type === 'BlockStatement' ? consequent.body : [consequent];
  if (only?.type !== 'ExpressionStatement' || others.length > 0 || find(only, isAwait)) return undefined;
  return /^(?:CallExpression|Identifier|MemberExpression)$/.test(bare(only.expression).type)
    ? only.expression
    : undefined;
}

/** Compiles `if (condition) skip('why');` in a `where` block. Gives whether the statement has that form. */
export function compileRowDirective(
  compilation: Compilation,
  variables: DataVariables,
  statement: NodeOf<'IfStatement'>,
): boolean {
  const directive = statement.alternate ? undefined : possibleDirective(statement.consequent);
  if (!directive) return false;
  const [open, close] = variables.plannedThunk(statement, 'To leave such values out, use `filter:`.');
  const start = `${compilation.name('D')}.directive(${compilation.placeRef(statement.start)},${open}[(`;
  compilation.edits.reshape(statement, [statement.test, directive], [start, '),()=>(', `)]${close});`]);
  for (const node of [statement, statement.consequent, directive.parent!]) compilation.handled.add(node);
  return true;
}
