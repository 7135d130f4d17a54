import { walkOwn } from '../syntax/shapes.js';
import { arrowTail } from '../syntax/tokens.js';
import { type FunctionNode, type Node, bare, isFunction } from '../syntax/tree.js';
import type { Recording } from './recording.js';

/** Records what a callback that is written in place returns, as a site of its own. */
function recordCallback(recording: Recording, callback: FunctionNode, probe: string): void {
  const { compilation } = recording;
  const verdicts: [holder: { start: number; end: number }, verdict: Node][] = [];
  if (callback.type === 'ArrowFunctionExpression' && callback.expression)
    verdicts.push([arrowTail(compilation.source, callback), callback.body]);
  else
    walkOwn(
      callback.body!,
      (node) => void (node.type === 'ReturnStatement' && node.argument && verdicts.push([node, node.argument])),
    );

  for (const [holder, verdict] of verdicts) {
    const values = compilation.freshName();
    const opening = compilation.edits.wrap(holder, '', '');
    compilation.edits.reshape(holder, [verdict], ['(', '))}']);
    const ref = recording.nested(verdict, (index) => `${values}[${index}]`);
    opening.before = `{const ${values}=[];return ${compilation.runtime('seen')}(${probe},${ref},${values},`;
  }
}

/** Passes the callback of `xs.every(…)` through a probe, which learns the first item that it refuses. */
export function recordEvery(recording: Recording, argument: Node): number {
  const { compilation, options, terms } = recording;
  const isAwaited = argument.parent!.parent!.type === 'AwaitExpression';
  const probe = options.vets
    ? `${compilation.runtime('vettingProbe')}(${recording.ref}${isAwaited ? ',true' : ''})`
    : `new ${compilation.runtime('Probe')}()`;
  if (!recording.isOn) {
    if (options.vets) compilation.edits.wrap(argument, `${probe}.watch((`, '))');
    return -1;
  }
  const index = terms.push({ start: argument.start, end: argument.end, anchor: argument.start, hidden: true }) - 1;
  compilation.edits.wrap(argument, `(${options.slot(index)}=${probe}).watch((`, '))');
  const callback = bare(argument);
  if (isFunction(callback) && !callback.async && !callback.generator)
    recordCallback(recording, callback, options.slot(index));
  return index;
}

/** Passes the callback of `xs.some(…)` through a `Search`, which learns the item that it accepts. */
export function recordSome(recording: Recording, argument: Node, receiver: number): number {
  const { compilation, options, terms } = recording;
  const index = terms.push({ start: argument.start, end: argument.end, anchor: argument.start, hidden: true }) - 1;
  const search = `${options.slot(index)}=new ${compilation.runtime('Search')}(${options.slot(receiver)})`;
  const callback = bare(argument);
  if (callback.type === 'ArrowFunctionExpression' && callback.expression && !callback.async) {
    // The `Search` gets a variable of its own, since the callback may run after the check's variables were cleared.
    const own = compilation.freshName();
    compilation.edits.wrap(argument, `(${own}=>(`, `))(${search})`);
    recording.verdicts(callback, true, own);
  } else {
    compilation.edits.wrap(argument, `(${search}).watch((`, '))');
    if (isFunction(callback)) recording.verdicts(callback, true);
  }
  return index;
}
