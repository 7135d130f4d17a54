import type { Compilation } from '../compilation.js';
import { bindingOf } from '../syntax/references.js';
import { keyName, unchained } from '../syntax/shapes.js';
import { type Node, type NodeOf, bare, closest, contains, isFunction } from '../syntax/tree.js';
import { SETUP_METHODS } from './members.js';

function isSetupMethod({ parent }: Node): boolean {
  return parent?.type === 'MethodDefinition' && SETUP_METHODS.has(keyName(parent.key, parent.computed) ?? '');
}

/**
 * The object that is waited on: the receiver or a plain argument of the call, if it is a variable that has its value.
 */
function variablesOf(awaited: Node, owner: Node): string {
  const call = unchained(awaited);
  if (call.type !== 'CallExpression') return '';
  const callee = bare(call.callee);
  const parts = [...(callee.type === 'MemberExpression' ? [callee.object] : []), ...call.arguments].map(bare);
  const names = parts.flatMap((part) => {
    if (
      part.type === 'MemberExpression' &&
      part.object.type === 'ThisExpression' &&
      !part.computed &&
      part.property.type === 'Identifier'
    )
      return `"this.${part.property.name}":this`;
    const id = bindingOf(part)?.id;
    return id && contains(owner, id) && id.end < call.start && !contains(bindingOf(part)!.declaration, call)
      ? id.name
      : [];
  });
  return names.length > 0 ? `,{${[...new Set(names)].join()}}` : '';
}

/** Has a feature or a set-up method note each thing that it waits for, so that a timeout can name the last. */
export function noteAwait(compilation: Compilation, node: NodeOf<'AwaitExpression' | 'ForOfStatement'>): void {
  const owner = closest(node, isFunction);
  if (!owner || (owner !== compilation.feature?.method && !isSetupMethod(owner))) return;
  const awaited = node.type === 'AwaitExpression' ? node.argument : node.right;
  // A message shows only the start of it.
  const { ref } = compilation.addSite({ start: node.start, end: Math.min(awaited.end, node.start + 200) });
  const note = `${compilation.runtime('awaiting')}(${ref}`;
  if (node.type === 'AwaitExpression')
    return void compilation.edits.wrap(awaited, `${note},(`, `)${variablesOf(awaited, owner)})`);
  // A call around what is iterated would be quoted in "… is not async iterable".
  let whole: Node = node;
  while (whole.parent!.type === 'LabeledStatement') whole = whole.parent!;
  compilation.edits.wrap(whole, `{${note});`, '}');
  Object.assign(compilation.edits.wrapOutermost(node.body), { before: '{try{', after: `}finally{${note})}}` });
}
