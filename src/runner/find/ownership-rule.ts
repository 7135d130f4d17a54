import { parse } from '../../compiler/syntax/parse.js';
import { type Node, closest, find, isFunction } from '../../compiler/syntax/tree.js';

const isClass = (node: Node): boolean => node.type === 'ClassDeclaration' || node.type === 'ClassExpression';

const isSubclass = (node: Node): boolean => 'superClass' in node && Boolean(node.superClass);

const isBlockLabel = (node: Node): boolean =>
  node.type === 'LabeledStatement' &&
  /^(?:given|setup|when|then|expect|where)$/.test(node.label.name) &&
  closest(node, isClass) !== undefined;

function firstName(node: Node): string | undefined {
  if (node.type === 'Identifier') return node.name;
  if (node.type === 'MemberExpression') return firstName(node.object);
  if (node.type === 'CallExpression') return firstName(node.callee);
  return node.type === 'TaggedTemplateExpression' ? firstName(node.tag) : undefined;
}

const isOtherRunnersCall = (node: Node): boolean =>
  node.type === 'CallExpression' && /^(?:describe|it|test)$/.test(firstName(node) ?? '') && !closest(node, isClass);

/** A class with blocks is ours even without `extends`: that is a mistake to report, not a file to pass over. */
export function isOurs(source: string, file: string): boolean {
  let program: Node;
  try {
    ({ program } = parse(source, file));
  } catch {
    // Loading it runs nothing, and reports the syntax error.
    return true;
  }
  if (find(program, isBlockLabel, true)) return true;
  return find(program, isSubclass, true) !== undefined && !find(program, isOtherRunnersCall);
}

/** Whether a function in this file makes a class that has blocks. */
export function makesSpecifications(source: string, file: string): boolean {
  const isMade = (node: Node): boolean =>
    isBlockLabel(node) && closest(closest(node, isClass)!, isFunction) !== undefined;
  try {
    return find(parse(source, file).program, isMade, true) !== undefined;
  } catch {
    return false; // It cannot be loaded, so it makes nothing.
  }
}
