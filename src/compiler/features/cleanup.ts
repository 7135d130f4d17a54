import type { Compilation } from '../compilation.js';
import { isVariable, resolve } from '../syntax/scope.js';
import { type FunctionNode, type Node, type NodeOf, walk } from '../syntax/tree.js';
import { deferDisposal, setKeyword } from './when.js';

/**
 * Turns the `cleanup` block into a function, and registers it at the feature's start, before anything can fail. A
 * variable whose declaration was never reached must be `undefined` there and not throw. So a `let` becomes a `var`, and
 * a constant becomes a parameter.
 */
export function compileCleanup(
  compilation: Compilation,
  method: FunctionNode,
  statements: Node[],
  block: number,
): void {
  const body = method.body as NodeOf<'BlockStatement'>;
  const range = { start: statements[0].start, end: statements.at(-1)!.end };
  const constants = new Set<string>();
  for (const statement of statements)
    walk(statement, (node) => {
      const binding = isVariable(node) ? resolve(node.name, node) : undefined;
      if (binding?.scope !== body || binding.id.start >= range.start) return;
      const { declaration } = binding;
      const list =
        declaration.type === 'VariableDeclarator' ? (declaration.parent as NodeOf<'VariableDeclaration'>) : undefined;
      if (list?.kind === 'let') setKeyword(compilation, list, 'var');
      else if (list ? list.kind !== 'var' : declaration.type === 'ClassDeclaration') constants.add(binding.id.name);
    });
  for (const statement of body.body) if (statement.end <= range.start) deferDisposal(compilation, statement);

  const readers = [...constants].map((name) => `,()=>${name}`).join('');
  const open = `${compilation.name('F')}.cleanup(${block},${method.async ? 'async' : ''}(${[...constants].join()})=>{`;
  Object.assign(compilation.edits.wrapOutermost(range), { before: open, after: `}${readers});` });
  compilation.edits.move(range, body.start + 1);
}
