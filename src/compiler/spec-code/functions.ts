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

/** Jest and Vitest move `jest.mock(…)`, `vi.mock(…)` and `vi.hoisted(…)` above the import of the runtime. */
function isHoistedByHost(imports: Imports, call: Node): boolean {
  if (!/^(?:mock|hoisted)$/.test(methodName(call) ?? '')) return false;
  const root = rootOf(call);
  return /^(?:jest|vi)$/.test((isGlobal(root) ? (root as { name: string }).name : imports.exportName(root)) ?? '');
}

/** Code that runs where the runtime is not, and that the compiler must not touch. */
export function isLeftAsWritten(imports: Imports, node: Node): boolean {
  if (node.type === 'CallExpression') return isHoistedByHost(imports, node);
  // The argument of `rewriteFunction` is compiled later from its own text, with another scope.
  return isFunction(node) && node.parent!.type === 'CallExpression' && imports.isRewriteFunction(node.parent!.callee);
}

/** Whether a function is a named helper that is sure never to be serialised, so that it may call the runtime. */
export function isHelper(imports: Imports, fn: Node): boolean {
  const user = userOf(fn);
  const holder = imports.call(user) === 'hideFrames' ? userOf(user) : user;
  if (isMember(holder)) {
    // A field such as `scrollTop = () => …` may exist to be serialised. So may a whole class that is no specification.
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
  // The function is exported, so another file may serialise it.
  return usesOuterVariable(fn);
}

/**
 * Whether a function uses a variable from outside, other than its own name. If so, it cannot be meant to be serialised.
 */
export function usesOuterVariable(fn: Node, countsThis = false): boolean {
  const isOuter = (node: Node): boolean => {
    if (node.type === 'ThisExpression') return countsThis;
    const used = isVariable(node) ? resolve(node.name, node) : undefined;
    return used !== undefined && !contains(fn, used.id) && !contains(used.declaration, fn);
  };
  return find(fn, isOuter, true) !== undefined;
}

/**
 * Whether a function may call the runtime: the feature, a helper, or a callback in them that uses an outer variable.
 */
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
