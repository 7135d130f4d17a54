// Tells a mock that it nests before the code under test reads `db.order.count` from it. See `mock/nesting.ts`.
import type { Compilation } from '../compilation.js';
import { memberName, unchained } from '../syntax/shapes.js';
import type { Node } from '../syntax/tree.js';

/** For `a.b.c`: `a`, and the keys `b` and `c`. A private field, as in `this.#db.order`, belongs to the root. */
function pathOf(expression: Node): { root: Node; keys: string[] } | undefined {
  const node = unchained(expression);
  if (node.type === 'Identifier' || node.type === 'ThisExpression') return { root: node, keys: [] };
  const key = memberName(node);
  if (node.type !== 'MemberExpression' || key === undefined) return undefined;
  if (node.property.type === 'PrivateIdentifier')
    return node.object.type === 'ThisExpression' ? { root: node, keys: [] } : undefined;
  const outer = pathOf(node.object);
  return outer && { root: outer.root, keys: [...outer.keys, key] };
}

/** `target` is what the line's method is read from. Gives code to evaluate before it. */
export function announceNesting(compilation: Compilation, line: Node, target: Node): string {
  const { root, keys = [] } = pathOf(target) ?? {};
  // `this.m` is a field, and so not within a mock.
  if (!root || keys.length < (root.type === 'ThisExpression' ? 2 : 1)) return '';
  const call = `${compilation.runtime('nest')}(()=>${compilation.text(root)},${JSON.stringify(keys)})`;
  const when = compilation.feature?.whenBefore(line.start);
  if (when !== undefined) compilation.edits.insert(when, `;${call};`);
  return `${call},`;
}
