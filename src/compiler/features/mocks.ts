import type { TSType } from 'oxc-parser';
import { isInteraction, subjectOf } from '../checks/interactions.js';
import type { Compilation } from '../compilation.js';
import { bindingOf, readsOfMember, referencesTo } from '../syntax/references.js';
import { isCallee, keyName, memberName, userOf } from '../syntax/shapes.js';
import { type Node, type NodeOf, bare, closest } from '../syntax/tree.js';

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

const usesOf = (holder: Node, name: string): Node[] => {
  const binding = bindingOf(holder);
  return binding ? referencesTo(binding) : readsOfMember(name, holder);
};

/** A guess for a type from another file: the spec counts or answers `m(…)`, and never reads a member of `m`. */
function isOnlyCalled(uses: Node[]): boolean {
  const isMemberRead = (use: Node): boolean =>
    userOf(use).type === 'MemberExpression' && memberName(userOf(use)) !== '_';
  return uses.some(isCountedAsFunction) && !uses.some(isMemberRead);
}

function memberOn(node: Node): Node | undefined {
  const user = userOf(node);
  return user.type === 'MemberExpression' && bare(user.object) === node ? user : undefined;
}

/** Whether the file counts or answers `m.a.b(…)`, and never gives `m.a` a value of its own. */
function isReachedThrough(uses: Node[]): boolean {
  const members = uses.flatMap((use) => memberOn(use) ?? []);
  const isGiven = (member: Node): boolean =>
    userOf(member).type === 'AssignmentExpression' || isInteraction(userOf(member));
  const given = new Set(members.filter(isGiven).map(memberName));
  return members.some((member) => {
    let last = memberOn(member);
    while (last && memberOn(last)) last = memberOn(last);
    return last && !given.has(memberName(member)) && (isCountedAsFunction(last) || isInteraction(userOf(last)));
  });
}

function shapeOf(call: NodeOf<'CallExpression'>): string | undefined {
  const isCast = call.parent !== userOf(call);
  if (!isCast && isFunctionType(call.typeArguments?.params[0], call)) return 'function';
  const holder = holderOf(call);
  const uses = holder?.name ? usesOf(holder.node, holder.name) : [];
  return isOnlyCalled(uses) ? 'callable' : isReachedThrough(uses) ? 'nested' : undefined;
}

/** Tells a new mock its variable's name, and what its type must be like. The runtime cannot see types. */
export function describeMock(compilation: Compilation, call: NodeOf<'CallExpression'>): void {
  const [name, shape] = [holderOf(call)?.name ?? '', shapeOf(call)];
  if (!name && !shape) return;
  const facts = `${JSON.stringify(name)},${shape ? `"${shape}"` : 'void 0'}`;
  compilation.edits.wrap(call, `${compilation.runtime('named')}(${facts},`, ')');
}

/** Names a patched object after the variable that holds its mock, and a patched method after the object as written. */
export function namePatch(compilation: Compilation, call: NodeOf<'CallExpression'>): void {
  const [target] = call.arguments;
  if (!target || call.arguments.length > 2) return;
  const written = compilation.text(bare(target)).replace(/^this\./, '');
  const name = (call.arguments.length === 1 && holderOf(call)?.name) || (/^[\w$.#]+$/.test(written) && written);
  if (name) compilation.edits.wrap(call, `${compilation.runtime('named')}(${JSON.stringify(name)},void 0,`, ')');
}
