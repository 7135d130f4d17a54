import type { Compilation } from '../compilation.js';
import { bindingsOf } from '../syntax/scope.js';
import type { Node } from '../syntax/tree.js';

/** The further argument through which `--locals` and `--debug` read a place's variables. */
export function inspectorOf(compilation: Compilation): string {
  const code = compilation.name('X');
  return compilation.options.inspect ? `,${code}=>eval(${code})` : '';
}

/** The feature's variables that are in scope in `node`, outermost first. */
export function namesAt(compilation: Compilation, node: Node): string[] {
  const names: string[] = [];
  for (
    let scope: Node | null | undefined = node;
    scope && scope !== compilation.feature!.method.parent;
    scope = scope.parent
  )
    names.unshift(...(bindingsOf(scope)?.keys() ?? []));
  return [...new Set(names)];
}
