// Values that a statement throws away, where that may hide a mistake. See `check/dropped-values.ts`.
import { type Compilation, refuse } from '../compilation.js';
import { declaredFunction } from '../features/helpers.js';
import { isHelper, runsHere } from '../spec-code/functions.js';
import { bindingOf, referencesTo } from '../syntax/references.js';
import {
  awaitsAfter,
  isAwait,
  isCallee,
  isLookUp,
  isQuery,
  methodName,
  returnedBy,
  unchained,
  userOf,
  walkOwn,
  withoutAwait,
} from '../syntax/shapes.js';
import { isVariable } from '../syntax/scope.js';
import {
  type CallNode,
  type FunctionNode,
  type Node,
  type NodeOf,
  bare,
  closest,
  find,
  isFunction,
} from '../syntax/tree.js';
import { assertionKind, isForeignAssertion, isWaitFor } from './assertion-kinds.js';

/**
 * The variables that a call uses, and `this`. In `query.where(…);` the dropped result is `query` itself, which may be
 * awaited later, so the runtime looks for the result in these.
 */
function holdersIn(call: CallNode): string[] {
  const names = new Set<string>();
  walkOwn(call, (node) => {
    if (node.type === 'ThisExpression') names.add('this');
    else if (isVariable(node) && bindingOf(node)) names.add(node.name);
  });
  return [...names];
}

function wrap(compilation: Compilation, name: string, node: Node, argument: string): void {
  compilation.edits.wrap(node, `${compilation.runtime(name)}(${compilation.addSite(node).ref},${argument},`, ')');
}

function isPlainCall(compilation: Compilation, node: Node): node is CallNode {
  if (node.type !== 'CallExpression' || node.callee.type === 'Super') return false;
  const isCheck =
    assertionKind(compilation, node) || isForeignAssertion(compilation, node) || isWaitFor(compilation, node);
  return !isCheck && compilation.imports.call(node) === undefined;
}

/** Has the runtime refuse a dropped value that does nothing until it is awaited, such as `request(app).get('/')`. */
function watchCall(compilation: Compilation, expression: Node, owner: FunctionNode): void {
  const node = bare(expression);
  if (node.type === 'LogicalExpression') return watchCall(compilation, node.right, owner);
  const call = unchained(withoutAwait(node));
  if (!isPlainCall(compilation, call)) return;
  if (isAwait(node)) return wrap(compilation, 'notStarted', node, 'true');
  const awaitsLater = awaitsAfter(owner.body!, call);
  const callbacks = call.arguments.map(bare).filter(isFunction);
  // `request(app).get('/').end(callback)` runs by itself, if the feature then waits for it.
  if (callbacks.length > 0 && awaitsLater && !callbacks.some(({ async }) => async)) return;
  const isLast = owner === compilation.feature?.method && !awaitsLater && isBeforeChecks(compilation, call);
  const flags = `${isLast ? ',isLast:true' : ''}${callbacks.some(({ async }) => async) ? ',hasAsyncCallback:true' : ''}`;
  wrap(compilation, 'notAwaited', node, `{holders:()=>[${holdersIn(call).join()}]${flags}}`);
}

const isBeforeChecks = ({ feature }: Compilation, node: Node): boolean => node.end <= feature!.lastConditions;

const roles = new WeakMap<Node, { runsHere: boolean; isVoidHelper: boolean }>();

function roleOf(compilation: Compilation, fn: FunctionNode): NonNullable<ReturnType<typeof roles.get>> {
  if (!roles.has(fn)) {
    const isVoidHelper =
      fn !== compilation.feature?.method && isHelper(compilation.imports, fn) && returnedBy(fn).length === 0;
    roles.set(fn, { runsHere: runsHere(compilation, fn), isVoidHelper });
  }
  return roles.get(fn)!;
}

/** Built-in methods that are called for their effect, though they return a boolean. */
const isAction = (call: CallNode): boolean => /^(?:emit|delete|dispatchEvent|write)$/.test(methodName(call) ?? '');

export function watchStatement(compilation: Compilation, statement: NodeOf<'ExpressionStatement'>): void {
  const { expression } = statement;
  const owner = closest(statement, isFunction) as FunctionNode | undefined;
  if (!owner) return;
  const { runsHere, isVoidHelper } = roleOf(compilation, owner);
  const value = unchained(withoutAwait(expression));
  if (
    isVoidHelper &&
    (value.type === 'CallExpression' ? isPlainCall(compilation, value) && !isAction(value) : isQuery(value))
  ) {
    const isLast = (owner.body as NodeOf<'BlockStatement'>).body.at(-1) === statement;
    // Before the last statement, `cache.has(key)` or `users.find(7)` may be a deliberate call that a later count
    // checks.
    const isIdle = isQuery(value) && (isLast || !(isLookUp(value) || methodName(value) === 'has'));
    const role = isIdle ? 'query' : isLast ? 'last' : 'step';
    wrap(compilation, 'discarded', expression, `"${role}",${isQuery(value) && isLookUp(value)}`);
  }
  if (expression.type === 'AssignmentExpression' && isNeverTaken(expression.left))
    watchHeld(compilation, expression.right);
  else if (runsHere) watchCall(compilation, expression, owner);
}

/** Whether a use of a variable only sets it, or calls its methods for their effect: `req.send(body);`. */
function ignoresValue(use: Node): boolean {
  const user = userOf(use);
  if (user.type === 'AssignmentExpression') return user.left === use;
  if (user.type !== 'MemberExpression' || !isCallee(user)) return false;
  const call = userOf(user);
  const hasCallback = (call as CallNode).arguments.some((argument) => isFunction(bare(argument)));
  return !hasCallback && (userOf(call).type === 'ExpressionStatement' || ignoresValue(call));
}

/** Whether a local variable's value is never awaited, checked or passed on. */
export function isNeverTaken(id: Node): boolean {
  const binding = bindingOf(id);
  return binding !== undefined && binding.scope.type !== 'Program' && referencesTo(binding).every(ignoresValue);
}

function watchHeld(compilation: Compilation, value: Node): void {
  const owner = compilation.feature?.method as FunctionNode | undefined;
  if (owner && closest(value, isFunction) === owner && !isAwait(bare(value))) watchCall(compilation, value, owner);
}

/** Watches `const response = request(app).post('/')` where `response` is never used. */
export function watchDeclarator(compilation: Compilation, { id, init }: NodeOf<'VariableDeclarator'>): void {
  const isCall = init && compilation.feature && bare(init).type === 'CallExpression';
  if (isCall && id.type === 'Identifier' && isNeverTaken(id)) watchHeld(compilation, init);
}

/** `request(app).get('/').expect(200)`, as opposed to `chai.expect(value)`. */
export function isChainedExpect(call: CallNode): boolean {
  const callee = bare(call.callee);
  return (
    methodName(call) === 'expect' && callee.type === 'MemberExpression' && bare(callee.object).type === 'CallExpression'
  );
}

/** Watches the callbacks of `forEach` and of supertest's `expect`, since both ignore what their callback returns. */
export function watchCallback(compilation: Compilation, call: CallNode): void {
  const [method, argument] = [methodName(call), call.arguments[0] && bare(call.arguments[0])];
  if ((method !== 'forEach' && method !== 'expect') || !argument) return;
  const callback = isFunction(argument) ? argument : isChainedExpect(call) && declaredFunction(compilation, argument);
  if (!callback) return;
  const owner = closest(call, isFunction) as FunctionNode | undefined;
  if (!owner || !roleOf(compilation, owner).runsHere) return;
  if (method === 'forEach') {
    const isWatched = callback.body!.type !== 'BlockStatement' && !compilation.blockBodies.has(callback);
    if (isWatched && roleOf(compilation, callback).runsHere) watchCall(compilation, callback.body!, callback);
    return;
  }
  const [verdict] = returnedBy(callback);
  if (verdict)
    compilation.edits.wrap(argument, `${compilation.runtime('notIgnored')}(${compilation.addSite(verdict).ref},`, ')');
  const isIdle = (node: Node): boolean =>
    node.type === 'ExpressionStatement' &&
    /^(?:includes|startsWith|endsWith)$/.test(methodName(unchained(node.expression)) ?? '');
  const idle = find(callback.body!, isIdle);
  if (idle)
    refuse(idle, `${compilation.text(idle)}\n\nNothing uses this value, so it checks nothing. Wrap it in assert().`);
}
