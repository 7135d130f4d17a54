import { type Compilation, refuse } from '../compilation.js';
import { CALLBACK_CHECKS } from '../imports.js';
import type { Range } from '../syntax/edits.js';
import { memberName, methodName, rootOf, walkOwn, withoutAwait } from '../syntax/shapes.js';
import { type Node, type NodeOf, bare } from '../syntax/tree.js';
import { assertionKind } from './assertions.js';
import { vetCondition } from './faults.js';
import { isInteraction } from './interactions.js';
import { type Ending, compileVerdict } from './verdict.js';

const OWN_STATEMENTS = new Set([
  ...CALLBACK_CHECKS,
  'thrown',
  'notThrown',
  'fail',
  'skipNow',
  'stopRun',
  'autoCleanup',
]);

/** By name too: behind a re-export of the user's it is still Tuvok's, and the runtime makes sure. */
export function exceptionCheck({ imports }: Compilation, node: Node): string | undefined {
  if (node.type !== 'CallExpression') return undefined;
  const name = imports.call(node) ?? (node.callee.type === 'Identifier' ? node.callee.name : undefined);
  return name === 'thrown' || name === 'notThrown' ? name : undefined;
}

/** A call of another library's assertion, or of a function that is named like one. */
export function isForeignAssertion({ imports }: Compilation, node: Node): boolean {
  const root = rootOf(node);
  if (node.type === 'CallExpression' && imports.nodeAssert(node.callee) !== undefined) return true;
  if (node.type !== 'CallExpression' || root.type !== 'Identifier' || imports.tuvok(root) !== undefined) return false;
  return imports.nodeAssert(root) !== undefined || /^(?:assert|expect|verify)(?![a-z])/.test(root.name);
}

/** A check of Tuvok's that judges by itself, or a choice between two such: `bad ? thrown() : notThrown()`. */
function isOwnCheck(compilation: Compilation, node: Node): boolean {
  if (node.type === 'ConditionalExpression')
    return [node.consequent, node.alternate].every((branch) => isOwnCheck(compilation, withoutAwait(branch)));
  return (
    assertionKind(compilation, node) !== undefined ||
    OWN_STATEMENTS.has(compilation.imports.call(node) ?? '') ||
    exceptionCheck(compilation, node) !== undefined
  );
}

function isUnchecked(node: Node): boolean {
  if (node.type === 'UnaryExpression') return node.operator === 'void';
  if (node.type === 'AssignmentExpression') return node.operator !== '=';
  const root = rootOf(node);
  const isConsole = node.type === 'CallExpression' && root.type === 'Identifier' && root.name === 'console';
  if (isConsole && methodName(node) === 'assert')
    refuse(node, '`console.assert` only prints, and fails nothing. Write the condition by itself.');
  return isConsole || node.type === 'UpdateExpression';
}

function ending(compilation: Compilation, call: Node): Ending | undefined {
  const last = call.type === 'ChainExpression' ? bare(call.expression) : call;
  if (last.type !== 'CallExpression') return undefined;
  const callee = bare(last.callee);
  if (last !== call) return ['endCall', '0'];
  if (isForeignAssertion(compilation, call))
    return ['endAssertion', String(callee.type === 'Identifier' && callee.name === 'expect')];
  const isOnThis = callee.type === 'MemberExpression' && /^(?:ThisExpression|Super)$/.test(bare(callee.object).type);
  const helper = isOnThis ? memberName(callee) : undefined;
  if (helper) return ['endHelper', `this,${JSON.stringify(helper)}`];
  // With `typeof`, since the call may fail because the name does not exist.
  return ['endCall', callee.type === 'Identifier' ? `typeof ${callee.name}=="function"&&${callee.name}` : '0'];
}

/**
 * Makes a condition of `expression`. `holder` becomes a block: a statement, a callback's `return`, or an arrow's body.
 * Returns whether it did; an expression that is not checked stays as it is.
 */
export function compileCondition(
  compilation: Compilation,
  holder: Range,
  expression: Node,
  form: 'statement' | 'return' | 'body',
): boolean {
  const { edits } = compilation;
  const inner = withoutAwait(expression);
  if (isInteraction(expression) || isUnchecked(bare(expression))) return false;
  const error = compilation.name('E');
  const pause = compilation.options.inspect === 'debug' ? 'debugger;' : '';

  const isAssertion = assertionKind(compilation, inner) !== undefined;
  if (isOwnCheck(compilation, inner)) {
    // An assertion makes a block of an arrow's body by itself.
    const returns = form === 'body' && !(isAssertion && inner === expression && assertsInBlock(inner));
    edits.wrap(
      holder,
      `{try{${returns ? 'return(' : ''}`,
      `${returns ? ')' : ''}}catch(${error}){${pause}${compilation.runtime('collect')}(${error})}}`,
    );
    return true;
  }

  vetCondition(compilation, expression);
  compileVerdict(compilation, holder, expression, ending(compilation, inner), form !== 'statement');
  compilation.handled.add(inner);
  return true;
}

const assertsInBlock = (call: Node): boolean =>
  call.type === 'CallExpression' && call.arguments.length > 0 && call.arguments[0].type !== 'SpreadElement';

/** A promise as the test of an `if` would always choose the same conditions. */
function vetTest(compilation: Compilation, test: Node): void {
  const node = bare(test);
  if (node.type === 'UnaryExpression' && node.operator === '!') vetTest(compilation, node.argument);
  else if (node.type === 'CallExpression' && compilation.imports.call(node) === undefined)
    compilation.edits.wrap(node, `${compilation.runtime('settled')}(${compilation.placeRef(node.start)},void 0,`, ')');
}

/** Makes conditions of the expression statements in `root`, however deep in branches and loops. */
export function compileStatements(
  compilation: Compilation,
  root: Node,
  onReturn: (statement: NodeOf<'ReturnStatement'>) => void,
): void {
  walkOwn(root, (node) => {
    if (node.type === 'ReturnStatement' && node.argument) onReturn(node);
    if (node.type === 'IfStatement') vetTest(compilation, node.test);
    if (node.type !== 'ExpressionStatement' || compilation.handled.has(node)) return;
    compilation.guarded(node, 'statement', [node], () => {
      if (compileCondition(compilation, node, node.expression, 'statement')) compilation.handled.add(node);
    });
  });
}
