import type { ClassOutline } from '../../model/class-outline.js';
import type { Compilation } from '../compilation.js';
import { readsOfMember, referencesTo } from '../syntax/references.js';
import { resolve } from '../syntax/scope.js';
import { keyName } from '../syntax/shapes.js';
import { type Node, closest, isFunction } from '../syntax/tree.js';

const reported = new WeakSet<Node>();

function nameOf(fn: Node): string | undefined {
  const holder = fn.parent!;
  if (fn.type === 'FunctionDeclaration') return fn.id?.name;
  if (holder.type === 'VariableDeclarator') return keyName(holder.id, false);
  return holder.type === 'Property' ? keyName(holder.key, holder.computed) : undefined;
}

function isUsed(fn: Node, name: string): boolean {
  const holder = fn.parent!;
  if (holder.type === 'Property') return readsOfMember(name, fn).length > 0;
  const binding = resolve(name, fn);
  return binding !== undefined && referencesTo(binding).length > 0;
}

/**
 * A block outside a class is refused when it runs. In a function that is never used it would not run at all, so that
 * function is reported as a failed feature.
 */
export function reportBlockOutsideFeature(compilation: Compilation, label: Node): void {
  const fn = closest(label, isFunction);
  const name = fn && nameOf(fn);
  if (!name || reported.has(fn)) return;
  if (isUsed(fn, name)) return;
  reported.add(fn);

  const message = `'${name}' has blocks, but is no method of a class, so it would never run.\nMove it into a \`class … extends Specification\`.`;
  const { file, line, column } = compilation.place(fn.parent!.type === 'Property' ? fn.parent!.start : fn.start);
  const endLine = compilation.place(fn.end).line;
  const feature = { name, line, column, endLine, params: [], blocks: [], mistake: { message, line, column } };
  const outline: ClassOutline = { file, line, column, endLine, features: [feature], helpers: {} };
  const definition = `${compilation.runtime('define')}(class{},${JSON.stringify(JSON.stringify(outline))})`;
  compilation.epilogue += `;${definition}`;
  compilation.hasSpecifications = true;
}
