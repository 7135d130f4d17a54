// The variables of a module that `patch()` may assign, so that the module's own code sees a patch too.
import type { MagicString } from 'magic-string';
import { bindingOf, referencesTo } from '../syntax/references.js';
import { bindingsOf, boundNames } from '../syntax/scope.js';
import { keyName, memberName } from '../syntax/shapes.js';
import type { Node, NodeOf } from '../syntax/tree.js';

/** A variable that holds a copy of an export, and the name of that export. It is empty for `module.exports` itself. */
export type Copy = [variable: string, key: string];

const isRequire = (node: Node): boolean =>
  node.type === 'CallExpression' && node.callee.type === 'Identifier' && node.callee.name === 'require';

function propertiesOf(node: Node): Copy[] {
  if (node.type !== 'ObjectPattern' && node.type !== 'ObjectExpression') return [];
  return node.properties.flatMap((property): Copy[] => {
    const key = property.type === 'Property' ? keyName(property.key, property.computed) : undefined;
    return property.type === 'Property' && key && property.value.type === 'Identifier'
      ? [[property.value.name, key]]
      : [];
  });
}

/** `const { a } = require('x')`, `const a = require('x').a` and `const x = require('x')`. */
function required({ id, init }: NodeOf<'VariableDeclarator'>): Copy[] {
  if (!init) return [];
  if (id.type !== 'Identifier') return isRequire(init) ? propertiesOf(id) : [];
  const key = isRequire(init)
    ? ''
    : init.type === 'MemberExpression' && isRequire(init.object)
      ? memberName(init)
      : undefined;
  return key === undefined ? [] : [[id.name, key]];
}

const isNamed = (node: Node, name: string): boolean => node.type === 'Identifier' && node.name === name;
const isModuleExports = (node: Node): boolean =>
  node.type === 'MemberExpression' && isNamed(node.object, 'module') && memberName(node) === 'exports';

/** `module.exports = { a }`, `module.exports = a` and `exports.a = a`. */
function assigned(node: Node): Copy[] {
  if (node.type !== 'AssignmentExpression' || node.left.type !== 'MemberExpression') return [];
  const { left, right } = node;
  if (isModuleExports(left)) return right.type === 'Identifier' ? [[right.name, '']] : propertiesOf(right);
  const key = isModuleExports(left.object) || isNamed(left.object, 'exports') ? memberName(left) : undefined;
  return key && right.type === 'Identifier' ? [[right.name, key]] : [];
}

function copiesIn(statement: Node): Copy[] {
  if (statement.type === 'VariableDeclaration') return statement.declarations.flatMap(required);
  if (statement.type === 'ExpressionStatement') return assigned(statement.expression);
  const isAlias = statement.type === 'ExportDefaultDeclaration' && statement.declaration.type === 'Identifier';
  return isAlias ? [[(statement.declaration as NodeOf<'Identifier'>).name, 'default']] : [];
}

function isWritten(node: Node): boolean {
  const parent = node.parent!;
  if (parent.type === 'UpdateExpression' || /^(?:ArrayPattern|RestElement)$/.test(parent.type)) return true;
  if (parent.type === 'Property') return parent.value === node && parent.parent!.type === 'ObjectPattern';
  return /^(?:Assignment\w+|For(?:In|Of)Statement)$/.test(parent.type) && Reflect.get(parent, 'left') === node;
}

/** Turns `const` into `let` where needed. One that the module assigns stays, so that this still throws. */
export class SharedVariables {
  private readonly opened = new Set<Node>();

  constructor(
    private readonly program: NodeOf<'Program'>,
    private readonly editor: MagicString,
  ) {}

  copies(): Copy[] {
    return this.program.body.flatMap(copiesIn).filter(([variable]) => this.open(variable));
  }

  /** Gives whether the variable can be assigned now. */
  open(variable: string): boolean {
    const declaration = bindingsOf(this.program)!.get(variable)?.declaration;
    if (!declaration || declaration.type.startsWith('Import')) return false;
    const list = declaration.parent!;
    if (list.type !== 'VariableDeclaration' || list.kind !== 'const' || this.opened.has(list)) return true;
    const names = list.declarations.flatMap(({ id }) => boundNames(id));
    if (names.some((name) => referencesTo(bindingOf(name)!).some(isWritten))) return false;
    this.opened.add(list);
    this.editor.update(list.start, list.start + 'const'.length, 'let');
    return true;
  }
}
