import { hash } from '../../core/hash.js';
import { type TextSlot, sourceAsCompiled } from '../../model/snapshots.js';
import type { Compilation } from '../compilation.js';
import { SNAPSHOTS } from '../imports.js';
import { userOf } from '../syntax/shapes.js';
import { type CallNode, type Node, bare } from '../syntax/tree.js';

type Slot = Omit<TextSlot, 'hash'>;

const hashes = new WeakMap<Compilation, number>();

const isTextLiteral = (node: Node): boolean =>
  node.type === 'TemplateLiteral'
    ? node.expressions.length === 0
    : node.type === 'Literal' && typeof node.value === 'string';

/** After the last argument, and after any parentheses around it. */
function slotAfter(source: string, call: CallNode, last: Node): Slot {
  const blank = (comment: string): string => ' '.repeat(comment.length);
  const tail = source.slice(last.end, call.end - 1).replace(/\/\/.*|\/\*[^]*?\*\//g, blank);
  const at = last.end + tail.lastIndexOf(')') + 1;
  return { start: at, end: at, needsComma: true };
}

/** `undefined` if the text is computed, and so cannot be replaced. */
function slotIn(source: string, call: CallNode): Slot | undefined {
  const last = call.arguments.at(-1);
  if (!last) return { start: call.end - 1, end: call.end - 1, needsComma: false };
  if (call.arguments.some(({ type }) => type === 'SpreadElement')) return undefined;
  const text = bare(last);
  if (isTextLiteral(text)) return { start: text.start, end: text.end, needsComma: false };
  return call.arguments.length === 1 ? slotAfter(source, call, last) : undefined;
}

function textSlot(compilation: Compilation, call: CallNode): TextSlot | undefined {
  const { source } = compilation;
  const slot = slotIn(source, call);
  if (!slot) return undefined;
  if (!hashes.has(compilation)) hashes.set(compilation, hash(sourceAsCompiled(source)));
  const offset = (at: number): number => sourceAsCompiled(source.slice(0, at)).length;
  return { ...slot, hash: hashes.get(compilation)!, start: offset(slot.start), end: offset(slot.end) };
}

/** `a !== snapshot()` or `!(a === snapshot())`, also where the call is a part of the expected value. */
function isNegated({ imports }: Compilation, call: Node): boolean {
  const isPart = (user: Node): boolean =>
    /^(?:Property|ObjectExpression|ArrayExpression)$/.test(user.type) || imports.isMatcherCall(user);
  let comparison = userOf(call);
  while (isPart(comparison)) comparison = userOf(comparison);
  if (comparison.type !== 'BinaryExpression' || !/^[=!]==?$/.test(comparison.operator)) return false;
  const user = userOf(comparison);
  return comparison.operator.startsWith('!') !== (user.type === 'UnaryExpression' && user.operator === '!');
}

/**
 * Tells a new snapshot matcher where its call stands. It may come from any module, since the user may re-export it. The
 * runtime leaves any other value alone.
 */
export function locateSnapshot(compilation: Compilation, call: CallNode): void {
  const name = compilation.imports.exportName(call.callee) ?? '';
  if (!SNAPSHOTS.has(name)) return;
  const slot = name === 'inlineSnapshot' ? textSlot(compilation, call) : undefined;
  const facts = JSON.stringify({ slot, isNegated: isNegated(compilation, call) || undefined });
  const { ref } = compilation.addSite({ start: call.start, end: call.start });
  compilation.edits.wrap(call, `${compilation.runtime('snapshotAt')}(${ref},${facts},`, ')');
}
