import type { Compilation } from '../compilation.js';
import { keyName } from '../syntax/shapes.js';
import { type Node, type NodeOf, closest, isFunction } from '../syntax/tree.js';
import { FIXTURES } from './members.js';

function isFixture({ parent }: Node): boolean {
  return parent?.type === 'MethodDefinition' && FIXTURES.has(keyName(parent.key, parent.computed) ?? '');
}

/** Has a feature or a fixture note each thing that it waits for, so that a timeout can name the last. */
export function noteAwait(compilation: Compilation, node: NodeOf<'AwaitExpression' | 'ForOfStatement'>): void {
  const owner = closest(node, isFunction);
  if (!owner || (owner !== compilation.feature?.method && !isFixture(owner))) return;
  const awaited = node.type === 'AwaitExpression' ? node.argument : node.right;
  // A message shows only the start of it.
  const { ref } = compilation.addSite({ start: node.start, end: Math.min(awaited.end, node.start + 200) });
  const note = `${compilation.runtime('awaiting')}(${ref}`;
  if (node.type === 'AwaitExpression') return void compilation.edits.wrap(awaited, `${note},(`, '))');
  // A call around what is iterated would be quoted in "… is not async iterable".
  let whole: Node = node;
  while (whole.parent!.type === 'LabeledStatement') whole = whole.parent!;
  compilation.edits.wrap(whole, `{${note});`, '}');
  Object.assign(compilation.edits.wrapOutermost(node.body), { before: '{try{', after: `}finally{${note})}}` });
}
