// Which functions may call Tuvok's runtime. One that is turned into text and run elsewhere, as `page.evaluate` does,
// cannot reach it there. The compiler's comments call such a function "serialised".
import type { Class } from 'oxc-parser';
import type { Compilation } from '../compilation.js';
import { isMember } from '../features/members.js';
import type { Imports } from '../imports.js';
import { bindingOf, isGlobal, referencesTo } from '../syntax/references.js';
import { isVariable, resolve } from '../syntax/scope.js';
import { callbackAround, isCallee, isExported, methodName, rootOf, userOf } from '../syntax/shapes.js';
import { type Node, closest, contains, find, isFunction } from '../syntax/tree.js';
import { mayBeSpecification } from './classes.js';

/** Jest and Vitest hoist these above the imports, where the runtime is not yet bound. */
function isHoistedByHost(imports: Imports, call: Node): boolean {
  if (!/^(?:mock|hoisted)$/.test(methodName(call) ?? '')) return false;
  const root = rootOf(call);
  return /^(?:jest|vi)$/.test((isGlobal(root) ? (root as { name: string }).name : imports.exportName(root)) ?? '');
}

/** Code that runs where the runtime is not, and that the compiler must not touch. */
export function isLeftAsWritten(imports: Imports, node: Node): boolean {
  if (node.type === 'CallExpression') return isHoistedByHost(imports, node);
  // It is compiled from its own text, later and with another scope.
  return isFunction(node) && node.parent!.type === 'CallExpression' && imports.isRewriteFunction(node.parent!.callee);
}

/** Whether a function has a name in this file, and is sure to run here: it may then use the runtime. */
export function isHelper(imports: Imports, fn: Node): boolean {
  const user = userOf(fn);
  const holder = imports.call(user) === 'hideFrames' ? userOf(user) : user;
  if (isMember(holder)) {
    // A field such as `scrollTop = () => …` may be there to be sent away, and so may a whole class of another kind.
    const isOfSpec = mayBeSpecification(imports, holder.parent!.parent as Class) && !holder.static;
    const staysHere =
      (isOfSpec && holder.type === 'MethodDefinition') || holder !== user || usesOuterVariable(fn, isOfSpec);
    return staysHere && isInHelper(imports, holder);
  }
  if (holder !== user) return true;
  const id = fn.type === 'FunctionDeclaration' ? fn.id : holder.type === 'VariableDeclarator' ? holder.id : undefined;
  const binding = id && bindingOf(id);
  if (!binding || callbackAround(fn)) return false;
  const references = referencesTo(binding);
  if (!references.every((reference) => isCallee(reference) || isExported(reference))) return false;
  const statement = fn.type === 'FunctionDeclaration' ? fn : holder.parent!;
  if (!isExported(statement) && !references.some(isExported)) return isInHelper(imports, fn);
  // Another file may send it away.
  return usesOuterVariable(fn);
}

/** Then it would not work as text elsewhere. Its own name does not count. */
export function usesOuterVariable(fn: Node, countsThis = false): boolean {
  const isOuter = (node: Node): boolean => {
    if (node.type === 'ThisExpression') return countsThis;
    const used = isVariable(node) ? resolve(node.name, node) : undefined;
    return used !== undefined && !contains(fn, used.id) && !contains(used.declaration, fn);
  };
  return find(fn, isOuter, true) !== undefined;
}

/** The feature, a helper, or a callback of either that could not be sent away. */
export function runsHere(compilation: Compilation, fn: Node): boolean {
  if (fn === compilation.feature?.method || isHelper(compilation.imports, fn)) return true;
  const outer = closest(fn, isFunction);
  return (
    outer !== undefined && runsHere(compilation, outer) && usesOuterVariable(fn, fn.type === 'ArrowFunctionExpression')
  );
}

function isInHelper(imports: Imports, fn: Node): boolean {
  const outer = closest(fn, isFunction);
  return !outer || isHelper(imports, outer);
}
