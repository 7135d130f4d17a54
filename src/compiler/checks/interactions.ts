import { type Compilation, refuse } from '../compilation.js';
import { hoistBeforeWhen } from '../features/hoisting.js';
import { resolve } from '../syntax/scope.js';
import { awaitsAfter, memberName, rootOf, unchained, userOf } from '../syntax/shapes.js';
import { type Node, type NodeOf, bare, closest, contains, find, isFunction } from '../syntax/tree.js';
import { assertionKind } from './assertion-kinds.js';
import { isNeverTaken } from './dropped-values.js';
import { vetInteraction } from './interaction-faults.js';
import { announceNesting } from './nested-mocks.js';

type MethodBody = { body: NodeOf<'BlockStatement'> };
type Binary = NodeOf<'BinaryExpression'>;

const isAnswer = (node: Node): node is Binary & { operator: '>>' | '<<' | '>>>' } =>
  node.type === 'BinaryExpression' && ['>>', '<<', '>>>'].includes(node.operator);
const isCount = (node: Node): node is Binary & { operator: '*' } =>
  node.type === 'BinaryExpression' && node.operator === '*';

/** As a statement, `a * b`, `a >> b` or `a << b` would be useless, so it is taken for a count or an answer. */
export const isInteraction = (expression: Node): boolean => isAnswer(bare(expression)) || isCount(bare(expression));

/** An interaction with a count, with or without answers. */
export function isCounted(expression: Node): boolean {
  const node = bare(expression);
  return isAnswer(node) ? isCounted(node.left) : isCount(node);
}

/** The call or property that a count or an answer is about. */
export function subjectOf(interaction: Node): Node {
  const node = bare(interaction);
  return isAnswer(node) ? subjectOf(node.left) : unchained(isCount(node) ? node.right : node);
}

/** `new m(…)` is a call of `m` too. */
const isCall = (node: Node): node is NodeOf<'CallExpression' | 'NewExpression'> =>
  node.type === 'CallExpression' || node.type === 'NewExpression';

/** Gathers the parts of a statement that stay, and the texts that go between them. */
class Rewriting {
  readonly parts: Node[] = [];
  readonly texts: string[] = [''];

  add(text: string): void {
    this.texts[this.texts.length - 1] += text;
  }

  keep(node: Node): void {
    const isSpread = node.type === 'SpreadElement';
    this.add(isSpread ? '' : '(');
    this.parts.push(node);
    this.texts.push(isSpread ? '' : ')');
  }
}

function writeSubject(compilation: Compilation, out: Rewriting, expression: Node): void {
  const subject = unchained(expression);
  const callee = isCall(subject) ? unchained(subject.callee) : subject;
  const hasKey =
    callee.type === 'MemberExpression' &&
    callee.object.type !== 'Super' &&
    callee.property.type !== 'PrivateIdentifier';
  const nesting = hasKey ? announceNesting(compilation, expression, callee.object) : '';
  out.add(nesting ? `target:(${nesting}` : 'target:');
  out.keep(hasKey ? callee.object : callee);
  if (nesting) out.add(')');
  if (hasKey) out.add(callee.computed ? ',key:' : `,key:${JSON.stringify(memberName(callee))}`);
  if (hasKey && callee.computed) out.keep(callee.property);
  if (!isCall(subject)) return;
  out.add(',args:[');
  for (const argument of subject.arguments) {
    out.keep(argument);
    out.add(',');
  }
  const isMaking = (node: Node): boolean => isCall(node) && !compilation.imports.isMatcherCall(node);
  const inPlace = subject.arguments.flatMap((argument, at) => (find(argument, isMaking) ? at : []));
  out.add(inPlace.length > 0 ? `],inPlace:[${inPlace.join()}]` : ']');
}

/** The expression `f()` in the statements `f();`, `x = f();` and `const x = f();`. */
function valueOf(statement: Node): Node | undefined {
  if (statement.type === 'VariableDeclaration') return statement.declarations[0].init ?? undefined;
  if (statement.type !== 'ExpressionStatement') return undefined;
  return statement.expression.type === 'AssignmentExpression' ? statement.expression.right : statement.expression;
}

/**
 * Passes the result of each call in the `when` before a count to the runtime, which can then report a missing `await`.
 */
function watchWhen(compilation: Compilation, count: Node): void {
  const start = compilation.feature?.whenBefore(count.start);
  if (start === undefined) return;
  const { body } = compilation.feature!.method as MethodBody;
  for (let statement of body.body as Node[]) {
    if (statement.start < start) continue;
    for (; statement.type === 'LabeledStatement'; statement = statement.body)
      if (statement.label.name === 'then') return;
    const call = valueOf(statement);
    if (call?.type !== 'CallExpression' || compilation.handled.has(call)) continue;
    if (compilation.imports.call(call) !== undefined || assertionKind(compilation, call)) continue;
    compilation.handled.add(call);
    const holder = userOf(call);
    const variable =
      holder.type === 'VariableDeclarator'
        ? holder.id
        : holder.type === 'AssignmentExpression'
          ? holder.left
          : undefined;
    const isUntaken = holder === statement || (variable !== undefined && isNeverTaken(variable));
    const isDropped = isUntaken && !awaitsAfter(body, call);
    compilation.edits.wrap(
      call,
      `${compilation.runtime('begin')}(${compilation.addSite(call).ref},${isDropped})(`,
      ')',
    );
  }
}

/** Turns `count * target.key(…args) >> answer` into a description of itself, so that nothing is called. */
export function compileInteraction(compilation: Compilation, expression: Node): void {
  const answers: Binary[] = [];
  let node = bare(expression);
  for (; isAnswer(node); node = bare(node.left)) answers.unshift(node);
  const wrong = answers.find(({ operator }) => operator === '>>>');
  if (wrong) refuse(wrong, '`>>>` is not an answer. For answers in turn, write `m.next() >> returns(a, b)`.');

  vetInteraction(compilation, expression, isCount(node) ? node.left : undefined, subjectOf(expression));
  if (isCount(node)) watchWhen(compilation, expression);

  const out = new Rewriting();
  out.add(`${compilation.runtime('line')}(${compilation.addSite(expression).ref},{`);
  if (isCount(node)) {
    out.add('count:');
    out.keep(node.left);
    const position = compilation.feature?.countPositions.get(expression.parent!);
    out.add(position ? `,position:"${position}",` : ',');
  }
  writeSubject(compilation, out, isCount(node) ? node.right : node);
  out.add(',answers:[');
  for (const { operator, right } of answers) {
    out.add(operator === '<<' ? compilation.runtime('inTurn') : '');
    out.keep(right);
    out.add(',');
  }
  out.add(']})');

  const frame = compilation.name('F');
  const isStaged = answers.length > 0 && compilation.feature?.whenBefore(expression.start) !== undefined;
  if (isStaged) {
    const name = hoistBeforeWhen(compilation, expression, {
      what: 'A line with an answer',
      open: `${frame}.stage(`,
      inCallbacks: false,
    });
    compilation.edits.insert(expression.end, `${frame}.claim(${name})`, 'right');
  } else compilation.edits.wrap(expression, `${compilation.runtime('interact')}(`, ')');
  compilation.edits.reshape(expression, out.parts, out.texts);
  for (const each of [node, ...answers]) compilation.handled.add(each);
}

/**
 * Whether a guard may be added around this name. A callback that uses only its own variables and globals may be
 * serialised, as by `page.evaluate`, and then cannot reach the runtime.
 */
function isFromOutside(compilation: Compilation, root: Node): boolean {
  if (root.type !== 'Identifier') return root.type === 'ThisExpression';
  const binding = resolve(root.name, root);
  const owner = closest(root, isFunction);
  if (!binding) return false;
  return (
    !owner ||
    owner === compilation.feature?.method ||
    owner.parent?.type === 'MethodDefinition' ||
    !contains(owner, binding.id)
  );
}

/** Guards `1 * m.f()` and `m.f() >> 5` inside a larger expression, where they would really call the mock. */
export function guardLookalike(compilation: Compilation, node: Binary): void {
  if (!isCount(node) && !isAnswer(node)) return;
  const call = bare(isCount(node) ? node.right : node.left);
  if (call.type !== 'CallExpression' || !isFromOutside(compilation, rootOf(call))) return;
  const callee = bare(call.callee);
  const subject = callee.type === 'MemberExpression' ? callee.object : callee;
  if (subject.type === 'Super' || compilation.imports.tuvok(callee) !== undefined) return;
  compilation.edits.wrap(subject, `${compilation.runtime('notMock')}(${compilation.addSite(node).ref},`, ')');
}
