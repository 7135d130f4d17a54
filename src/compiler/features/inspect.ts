import type { Compilation } from '../compilation.js';
import { referencesTo } from '../syntax/references.js';
import { bindingsOf, resolve } from '../syntax/scope.js';
import { type Node, closest } from '../syntax/tree.js';

/** The imports that are in scope at `node`. One that is never used as a value is left out, since it may be a type. */
function importsAt(node: Node): string[] {
  const bindings = [...bindingsOf(closest(node, ({ type }) => type === 'Program')!)!.values()];
  return bindings.flatMap((binding) => {
    const { id, declaration } = binding;
    const isVisible = !bindingsOf(node)?.has(id.name) && resolve(id.name, node) === binding;
    const isValue = (use: Node): boolean => !/^(?:Import|Export)/.test(use.parent!.type);
    return declaration.type.startsWith('Import') && isVisible && referencesTo(binding).some(isValue) ? id.name : [];
  });
}

/** Code for an extra argument: a function through which `--locals` and `--debug` read the variables at `node`. */
export function inspectorOf(compilation: Compilation, node: Node): string {
  const code = compilation.name('X');
  const { inspect } = compilation.options;
  // The loader rewrites an import `price` to `module.price`, so `eval` finds it only if it is passed in by its name.
  const imports = inspect === 'debug' ? importsAt(node).join() : '';
  return inspect ? `,${code}=>((${imports})=>eval(${code}))(${imports})` : '';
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
