import type { TSType } from 'oxc-parser';
import { isInteraction, subjectOf } from '../checks/interactions.js';
import type { Compilation } from '../compilation.js';
import { bindingOf, readsOfMember, referencesTo } from '../syntax/references.js';
import { isCallee, keyName, memberName, userOf } from '../syntax/shapes.js';
import { type Node, type NodeOf, closest } from '../syntax/tree.js';

/** The variable, field or property that a value is given to. */
export function holderOf(call: Node): { node: Node; name: string | undefined } | undefined {
  const user = userOf(call);
  if (user.type === 'Property' || user.type === 'PropertyDefinition')
    return { node: user, name: keyName(user.key, user.computed) };
  const isAssigned = user.type === 'AssignmentExpression' || user.type === 'AssignmentPattern';
  const node = user.type === 'VariableDeclarator' ? user.id : isAssigned ? user.left : undefined;
  return node && { node, name: memberName(node) ?? keyName(node, false) };
}

/**
 * The declaration of a type in this file. It is `undefined` for a type parameter, or an interface that is declared
 * twice.
 */
function declaredType(name: string, at: Node): Node | undefined {
  for (let scope = at.parent; scope; scope = scope.parent) {
    const parameters = 'typeParameters' in scope && scope.typeParameters ? scope.typeParameters.params : [];
    if (parameters.some((parameter) => parameter.name.name === name)) return undefined;
    const statements: Node[] = scope.type === 'Program' || scope.type === 'BlockStatement' ? scope.body : [];
    const [first, second] = statements
      .map((statement) => (statement.type === 'ExportNamedDeclaration' ? statement.declaration : statement))
      .filter(
        (node) =>
          (node?.type === 'TSTypeAliasDeclaration' || node?.type === 'TSInterfaceDeclaration') && node.id.name === name,
      );
    if (first) return second ? undefined : first.type === 'TSTypeAliasDeclaration' ? first.typeAnnotation : first;
  }
}

/** Whether a type is a plain function type, as far as the declarations in this file show. */
function isFunctionType(type: TSType | Node | undefined, at: Node, depth = 0): boolean {
  if (type?.type === 'TSFunctionType') return true;
  if (type?.type === 'TSTypeReference' && type.typeName.type === 'Identifier')
    return depth < 10 && isFunctionType(declaredType(type.typeName.name, at), at, depth + 1);
  const isOwnInterface = type?.type === 'TSInterfaceDeclaration' && type.extends.length === 0;
  const members = isOwnInterface ? type.body.body : type?.type === 'TSTypeLiteral' ? type.members : [];
  return members.length > 0 && members.every((member) => member.type === 'TSCallSignatureDeclaration');
}

/** `1 * listener(…)` or `listener(…) >> …`. */
function isCountedAsFunction(use: Node): boolean {
  const interaction =
    isCallee(use) &&
    closest(use, (node) => node.type === 'ExpressionStatement' || node.type === 'ArrowFunctionExpression');
  const expression =
    interaction &&
    ('expression' in interaction && typeof interaction.expression === 'object'
      ? interaction.expression
      : (interaction as NodeOf<'ArrowFunctionExpression'>).body);
  return !!expression && isInteraction(expression) && subjectOf(expression) === userOf(use);
}

/** A guess for a type from another file: the spec counts or answers `m(…)`, and never reads a member of `m`. */
function isOnlyCalled(holder: Node, name: string): boolean {
  const binding = bindingOf(holder);
  const uses = binding ? referencesTo(binding) : readsOfMember(name, holder);
  const isMemberRead = (use: Node): boolean =>
    userOf(use).type === 'MemberExpression' && memberName(userOf(use)) !== '_';
  return uses.some(isCountedAsFunction) && !uses.some(isMemberRead);
}

/** Tells a new mock its variable's name, and whether it stands for a function. The runtime cannot see types. */
export function describeMock(compilation: Compilation, call: NodeOf<'CallExpression'>): void {
  const holder = holderOf(call);
  const isCast = call.parent !== userOf(call);
  const shape =
    !isCast && isFunctionType(call.typeArguments?.params[0], call)
      ? '"function"'
      : holder?.name && isOnlyCalled(holder.node, holder.name) && '"callable"';
  if (!holder?.name && !shape) return;
  compilation.edits.wrap(
    call,
    `${compilation.runtime('named')}(${JSON.stringify(holder?.name ?? '')},${shape || 'void 0'},`,
    ')',
  );
}
