import { type Node, type NodeOf, isFunction, walk } from './tree.js';

export interface Binding {
  /** The name where it is declared. */
  id: NodeOf<'Identifier'>;
  /** A variable declarator, import specifier, function, class, enum, namespace, or the parameter itself. */
  declaration: Node;
  scope: Node;
}

/** The names that a pattern or a parameter binds. */
export function boundNames(pattern: Node | null): NodeOf<'Identifier'>[] {
  switch (pattern?.type) {
    case 'Identifier':
      return [pattern];
    case 'ObjectPattern':
      return pattern.properties.flatMap((part) => boundNames(part.type === 'Property' ? part.value : part));
    case 'ArrayPattern':
      return pattern.elements.flatMap(boundNames);
    case 'AssignmentPattern':
      return boundNames(pattern.left);
    case 'RestElement':
      return boundNames(pattern.argument);
    case 'TSParameterProperty':
      return boundNames(pattern.parameter);
    default:
      return [];
  }
}

type Declare = (pattern: Node | null, declaration: Node) => void;

function declareStatement(statement: Node | null, declare: Declare): void {
  if (!statement || ('declare' in statement && statement.declare)) return;
  switch (statement.type) {
    case 'VariableDeclaration':
      if (statement.kind !== 'var') for (const declarator of statement.declarations) declare(declarator.id, declarator);
      return;
    case 'FunctionDeclaration':
    case 'ClassDeclaration':
    case 'TSEnumDeclaration':
    case 'TSModuleDeclaration':
    case 'TSImportEqualsDeclaration':
      return declare(statement.id, statement);
    case 'ImportDeclaration':
      for (const specifier of statement.specifiers) declare(specifier.local, specifier);
      return;
    case 'ExportNamedDeclaration':
    case 'ExportDefaultDeclaration':
      return declareStatement(statement.declaration, declare);
  }
}

function declareVars(body: Node, declare: Declare): void {
  walk(body, (node) => {
    if (node.type === 'VariableDeclaration' && node.kind === 'var' && !node.declare)
      for (const declarator of node.declarations) declare(declarator.id, declarator);
    const ownsVars = isFunction(node) || node.type === 'ClassBody' || node.type === 'TSModuleBlock';
    return node === body || !(ownsVars || node.type.endsWith('Expression'));
  });
}

function declareScope(scope: Node, declare: Declare): void {
  switch (scope.type) {
    case 'Program':
    case 'StaticBlock':
    case 'TSModuleBlock':
    case 'BlockStatement':
      if (scope.type !== 'BlockStatement' || isFunction(scope.parent!)) declareVars(scope, declare);
      for (const statement of scope.body) declareStatement(statement, declare);
      return;
    case 'SwitchStatement':
      for (const branch of scope.cases) for (const statement of branch.consequent) declareStatement(statement, declare);
      return;
    case 'ForStatement':
      return declareStatement(scope.init, declare);
    case 'ForInStatement':
    case 'ForOfStatement':
      return declareStatement(scope.left, declare);
    case 'CatchClause':
      return declare(scope.param, scope);
    case 'ClassExpression':
      return declare(scope.id, scope);
  }
  if (!isFunction(scope)) return;
  if (scope.type === 'FunctionExpression') declare(scope.id, scope);
  for (const parameter of scope.params) declare(parameter, parameter);
}

const OPENS_SCOPE =
  /^(?:Program|StaticBlock|TSModuleBlock|(?:Block|Switch|For|ForIn|ForOf)Statement|CatchClause|ClassExpression|(?:Arrow)?Function(?:Expression|Declaration))$/;
const tables = new WeakMap<Node, Map<string, Binding>>();

/** What a node itself declares for the code inside it. Worked out on first use, since few scopes are ever asked. */
export function bindingsOf(scope: Node): ReadonlyMap<string, Binding> | undefined {
  let table = tables.get(scope);
  if (table || !OPENS_SCOPE.test(scope.type)) return table;
  tables.set(scope, (table = new Map()));
  declareScope(scope, (pattern, declaration) => {
    for (const id of boundNames(pattern)) table.set(id.name, { id, declaration, scope });
  });
  return table;
}

/**
 * The declaration of `name` as seen from `node`, or `undefined` for a global. A walk must have set the node's parents.
 */
export function resolve(name: string, node: Node): Binding | undefined {
  for (let child = node, scope = node.parent; scope; child = scope, scope = scope.parent) {
    if (scope.type === 'SwitchStatement' && scope.discriminant === child) continue;
    const binding = bindingsOf(scope)?.get(name);
    if (binding) return binding;
  }
  return undefined;
}

/** Whether an identifier names a variable (reading, writing or declaring it), and not a property or a label. */
export function isVariable(node: Node): node is NodeOf<'Identifier'> {
  if (node.type !== 'Identifier') return false;
  const parent = node.parent!;
  switch (parent.type) {
    case 'MemberExpression':
      return parent.computed || parent.object === node;
    case 'Property':
    case 'PropertyDefinition':
    case 'MethodDefinition':
    case 'AccessorProperty':
      return parent.computed || parent.value === node;
    case 'TSEnumMember':
      return parent.id !== node;
    case 'LabeledStatement':
    case 'BreakStatement':
    case 'ContinueStatement':
    case 'MetaProperty':
    case 'ImportAttribute':
    case 'ExportAllDeclaration':
      return false;
    case 'ImportSpecifier':
    case 'ExportSpecifier':
      return parent.local === node;
    default:
      return true;
  }
}
