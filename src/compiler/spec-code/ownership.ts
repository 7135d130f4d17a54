// Which files Tuvok's runner loads. Files that are named like specs may belong to another runner.
import { parse } from '../syntax/parse.js';
import { type Node, closest, find, isClass, isFunction } from '../syntax/tree.js';
import { FOREIGN_TEST_FUNCTIONS, OWNED_LABELS, isAmong } from './words.js';

const isSubclass = (node: Node): boolean => isClass(node) && node.superClass !== null;

const isBlockInClass = (node: Node): boolean =>
  node.type === 'LabeledStatement' && isAmong(OWNED_LABELS, node.label.name) && closest(node, isClass) !== undefined;

/**
 * The name that a chain of calls starts with. Unlike `rootOf` it passes a tagged template, as `test.each` takes one.
 */
function firstName(node: Node): string | undefined {
  if (node.type === 'Identifier') return node.name;
  if (node.type === 'MemberExpression') return firstName(node.object);
  if (node.type === 'CallExpression') return firstName(node.callee);
  return node.type === 'TaggedTemplateExpression' ? firstName(node.tag) : undefined;
}

const isOtherRunnersCall = (node: Node): boolean =>
  node.type === 'CallExpression' && FOREIGN_TEST_FUNCTIONS.includes(firstName(node) ?? '') && !closest(node, isClass);

/**
 * A file is ours if a class in it has blocks, or if it has a subclass and calls no other runner. A class with blocks
 * counts even without `extends`, so that the mistake is reported.
 */
export function isOurs(source: string, file: string): boolean {
  let program: Node;
  try {
    ({ program } = parse(source, file));
  } catch {
    // Claiming the file is safe: loading it runs nothing, and reports the syntax error.
    return true;
  }
  if (find(program, isBlockInClass, true)) return true;
  return find(program, isSubclass, true) !== undefined && !find(program, isOtherRunnersCall);
}

/** Whether a function in this file makes a class that has blocks. */
export function makesSpecifications(source: string, file: string): boolean {
  const isBlockInFactory = (node: Node): boolean =>
    isBlockInClass(node) && closest(closest(node, isClass)!, isFunction) !== undefined;
  try {
    return find(parse(source, file).program, isBlockInFactory, true) !== undefined;
  } catch {
    return false; // It cannot be loaded, so it makes nothing.
  }
}
