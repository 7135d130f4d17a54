// What the language applies to: which files, which classes and which functions. Bindings decide, not words in the text.
import type { Class, Program } from 'oxc-parser';
import type { Compilation } from './compilation.js';
import { functionOf, hasCheckingLabel, hasLabels, isMember } from './features/members.js';
import { isSpecName } from './file-names.js';
import { FOR_PRODUCTION, Imports } from './imports.js';
import type { InstrumentOptions } from './options.js';
import { bindingOf, constantValue, isGlobal, referencesTo } from './syntax/references.js';
import { isVariable, resolve } from './syntax/scope.js';
import { isCallee, methodName, rootOf, userOf, withoutAwait } from './syntax/shapes.js';
import { type Node, bare, closest, contains, find, isFunction, walk } from './syntax/tree.js';

export const isClass = (node: Node): node is Class =>
  node.type === 'ClassDeclaration' || node.type === 'ClassExpression';

const isExported = (node: Node): boolean => node.parent!.type.startsWith('Export');

/** In a file of another runner's, a subclass with no blocks of its own is a specification only if it can be little else. */
function mayInheritFeatures(node: Class): boolean {
  const binding = node.superClass && node.id && resolve(node.id.name, node.id);
  if (!binding) return false;
  const isUsed = referencesTo(binding).some((reference) => !isExported(reference) && !contains(node, reference));
  if (!isUsed) return true;
  // The base is in another file. A name that says so is the one sign left, and can only make more classes run.
  const saysSpec = (each: Node): boolean => each.type === 'Identifier' && each.name.includes('Spec');
  return saysSpec(binding.id) || find(node.superClass!, saysSpec) !== undefined;
}

const RUNNERS = /^(?:node:test|vitest|mocha|@jest\/globals)$/;

/** It brings in another runner, or calls one of a runner's globals. */
function showsTests(node: Node): boolean {
  if (node.type === 'ImportDeclaration') return node.importKind !== 'type' && RUNNERS.test(node.source.value);
  if (node.type !== 'CallExpression') return false;
  const [root, [first]] = [rootOf(node.callee), node.arguments];
  if (root.type !== 'Identifier') return false;
  if (root.name === 'require') return first?.type === 'Literal' && RUNNERS.test(String(first.value));
  return /^(?:describe|suite|it|test)$/.test(root.name) && !resolve(root.name, node);
}

export interface Survey {
  imports: Imports;
  /** The language applies, not just `assert()`. */
  isSpecCode: boolean;
  /** It has tests of another runner's. */
  hasTests: boolean;
}

/** `visit` is shown every node on the way. */
export function surveyFile(program: Program, options: InstrumentOptions, visit: (node: Node) => void): Survey {
  const { filename, spec, mayBeTest } = options;
  const imports = new Imports();
  const classes: Class[] = [];
  let hasTests = false;
  walk(program, (node) => {
    imports.notice(node);
    hasTests ||= !spec && showsTests(node);
    if (isClass(node)) classes.push(node);
    visit(node);
  });
  const hasFeatures = classes.some(({ body }) => body.body.some(hasCheckingLabel));
  // Elsewhere, an imported `Specification` may be the domain's own.
  if (spec ?? (isSpecName(filename) && hasFeatures)) imports.trustBarrels();
  const mayHaveHeirs = spec === undefined && (mayBeTest || isSpecName(filename));
  const usesLanguage = [...imports.fromTuvok].some((name) => !FOR_PRODUCTION.has(name) || isSpecName(filename));
  // Only under Tuvok's own runner: another's tests must keep their verdicts.
  const isTestUtility = spec === false && options.isUnderTest === true && imports.waitsWithTestingLibrary;
  const isSpecCode =
    spec === true || hasFeatures || usesLanguage || isTestUtility || (mayHaveHeirs && classes.some(mayInheritFeatures));
  return { imports, hasTests, isSpecCode };
}

/** A function that is handed to something may be sent away as text, as to `page.evaluate`, where no runtime is. */
export const callbackAround = (node: Node): Node | undefined =>
  closest(node, (each) => isFunction(each) && userOf(each).type === 'CallExpression');

/** Whether a class can only come from a global, as `HTMLElement` does, or from nothing: it is then no specification. */
function isPlainBase(base: Node, callback: Node | undefined, depth = 0): boolean {
  const root = rootOf(withoutAwait(base));
  if (isClass(root))
    return !root.superClass
      ? !root.body.body.some(hasCheckingLabel)
      : isPlainBase(root.superClass, callback, depth + 1);
  if (root.type !== 'Identifier' || depth > 10) return false;
  const binding = resolve(root.name, root);
  if (!binding)
    return root.name !== 'Specification' && root.name !== 'require' && (callback !== undefined || root === bare(base));
  if (!callback || !contains(callback, binding.id)) return false;
  const value = isClass(binding.declaration) ? binding.declaration : constantValue(binding);
  return value !== undefined && isPlainBase(value, callback, depth + 1);
}

/** Only the runtime knows for sure, so any class that may be one tells it of itself. */
export function mayBeSpecification(imports: Imports, node: Class): boolean {
  const hasFeature = (member: Node): boolean => {
    const fn = isMember(member) ? functionOf({ imports }, member) : undefined;
    return fn !== undefined && hasLabels(fn);
  };
  if (node.declare) return false;
  return (
    (node.superClass !== null && !isPlainBase(node.superClass, callbackAround(node))) || node.body.body.some(hasFeature)
  );
}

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
