import type { Compilation } from '../compilation.js';
import { boundNames } from '../syntax/scope.js';
import type { Node, NodeOf } from '../syntax/tree.js';

type Declaration = NodeOf<'VariableDeclaration'>;

const HAS_NO_EFFECT = /^(?:FunctionDeclaration|EmptyStatement|TS\w+Declaration|TSDeclareFunction)$/;

export function setKeyword(compilation: Compilation, declaration: Declaration, keyword: string): void {
  if (compilation.handled.has(declaration)) return;
  compilation.handled.add(declaration);
  const { start } = declaration;
  const end =
    declaration.kind === 'await using'
      ? compilation.source.indexOf('using', start) + 5
      : start + declaration.kind.length;
  compilation.edits.replace({ start, end }, keyword);
}

/** A top-level `using` becomes a constant that the frame disposes of, after the `cleanup` block. */
export function deferDisposal(compilation: Compilation, statement: Node): void {
  if (
    statement.type !== 'VariableDeclaration' ||
    !statement.kind.endsWith('using') ||
    compilation.handled.has(statement)
  )
    return;
  setKeyword(compilation, statement, 'const');
  for (const { init } of statement.declarations)
    compilation.edits.wrap(init!, `${compilation.name('F')}.using(${statement.kind !== 'using'},(`, '))');
}

/** The `try`/`catch` around one statement. Its constants are declared again after it, so that they stay visible. */
function guard(compilation: Compilation, constants: string[]): [open: string, close: string] {
  const [frame, error] = [compilation.name('F'), compilation.name('E')];
  const copies = constants.map(() => compilation.freshName());
  const pairs = (write: (constant: string, copy: string) => string): string[] =>
    constants.map((constant, index) => write(constant, copies[index]));
  const open = `${copies.length > 0 ? `let ${copies.join()};` : ''}if(!${frame}.thrown)try{`;
  const again = copies.length > 0 ? `const ${pairs((constant, copy) => `${constant}=${copy}`).join()};` : '';
  return [
    open,
    `;${pairs((constant, copy) => `${copy}=${constant};`).join('')}}catch(${error}){${frame}.caught(${error})}${again}`,
  ];
}

function guardConstants(compilation: Compilation, statement: Declaration): void {
  const { declarations } = statement;
  const guards = declarations.map(({ id }) =>
    guard(
      compilation,
      boundNames(id).map(({ name }) => name),
    ),
  );
  compilation.edits.wrap(statement, guards[0][0], guards.at(-1)![1]);
  declarations.slice(1).forEach(({ start }, index) => {
    compilation.edits.replace(
      { start: declarations[index].end, end: start },
      `${guards[index][1]}${guards[index + 1][0]}const `,
    );
  });
}

/**
 * Catches what a statement of `when` throws, for `thrown()`, and skips it if an earlier one threw. Each has a `try` of
 * its own, so that what it declares stays in the feature's scope.
 */
export function catchExceptions(compilation: Compilation, statement: Node): void {
  if (HAS_NO_EFFECT.test(statement.type) || ('declare' in statement && statement.declare)) return;
  deferDisposal(compilation, statement);
  if (statement.type === 'VariableDeclaration' && statement.kind !== 'let' && statement.kind !== 'var')
    return guardConstants(compilation, statement);
  if (statement.type === 'VariableDeclaration') setKeyword(compilation, statement, 'var');
  compilation.edits.wrap(
    statement,
    ...guard(compilation, statement.type === 'ClassDeclaration' ? [statement.id!.name] : []),
  );
}
