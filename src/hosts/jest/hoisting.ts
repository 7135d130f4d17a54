import { isVariable } from '../../compiler/syntax/scope.js';
import { methodName } from '../../compiler/syntax/shapes.js';
import { type Node, find } from '../../compiler/syntax/tree.js';

const HOISTED = new Set(['mock', 'unmock', 'deepUnmock', 'enableAutomock', 'disableAutomock']);
const GLOBALS = '@jest/globals';
const INERT = /^(?:Literal|TemplateLiteral|TemplateElement|ArrayExpression|ObjectExpression|Property|UnaryExpression)$/;

/** The names under which a file imports `jest`. */
function namesOfJest(statements: readonly Node[]): string[] {
  const specifiers = statements.flatMap((statement) =>
    statement.type === 'ImportDeclaration' && statement.source.value === GLOBALS ? statement.specifiers : [],
  );
  return ['jest', ...specifiers.map(({ local }) => local.name)];
}

/** `jest.mock(…)`, or a chain of such calls. */
function isMockCall(node: Node, names: readonly string[]): boolean {
  if (node.type !== 'CallExpression' || node.callee.type !== 'MemberExpression') return false;
  const { object } = node.callee;
  const root = object.type === 'MemberExpression' ? object.object : object;
  const isOnJest = (root.type === 'Identifier' && names.includes(root.name)) || isMockCall(object, names);
  return isOnJest && HOISTED.has(methodName(node) ?? '');
}

function bringsJest(statement: Node): boolean {
  if (statement.type === 'ImportDeclaration') return statement.source.value === GLOBALS;
  const namesGlobals = (node: Node): boolean => node.type === 'Literal' && node.value === GLOBALS;
  return statement.type === 'VariableDeclaration' && find(statement, namesGlobals) !== undefined;
}

/**
 * A constant of plain data that a `jest.mock` factory reads. It is hoisted too, since the factory may run during the
 * imports.
 */
function isNeededConstant(statement: Node, calls: readonly Node[]): boolean {
  if (statement.type !== 'VariableDeclaration' || statement.kind !== 'const') return false;
  const isComputed = (node: Node): boolean =>
    !INERT.test(node.type) && (node.type !== 'Identifier' || isVariable(node));
  const isRead = (name: string): boolean =>
    calls.some((call) => find(call, (node) => isVariable(node) && node.name === name, true));
  const { declarations } = statement;
  return (
    declarations.every(({ init }) => init && !find(init, isComputed)) &&
    declarations.some(({ id }) => id.type === 'Identifier' && isRead(id.name))
  );
}

/** Returns a predicate for one file, which says whether a top-level statement must run before the imports. */
export function mockHoisting(): (statement: Node) => boolean {
  let calls: Node[] | undefined;
  return (statement) => {
    if (!calls) {
      const { body } = statement.parent as Extract<Node, { type: 'Program' }>;
      const names = namesOfJest(body);
      calls = body.filter((each) => each.type === 'ExpressionStatement' && isMockCall(each.expression, names));
    }
    return (
      calls.length > 0 && (calls.includes(statement) || bringsJest(statement) || isNeededConstant(statement, calls))
    );
  };
}
