import { type Compilation, refuse } from '../compilation.js';
import type { Level } from '../options.js';
import { SEARCHES } from '../record/access.js';
import { declareSlots, record } from '../record/recorder.js';
import { TEST_FUNCTIONS } from '../spec-code/words.js';
import type { Range, Wrap } from '../syntax/edits.js';
import { bindingOf, constantValue } from '../syntax/references.js';
import { resolve } from '../syntax/scope.js';
import { isPrimitiveLiteral, methodName, rootOf, startOfCode } from '../syntax/shapes.js';
import { arrowTail, findToken } from '../syntax/tokens.js';
import { type CallNode, type Node, type NodeOf, bare, closest, find, isFunction } from '../syntax/tree.js';
import { vetCondition } from './vet.js';

const LEVELS: Level[] = ['debug', 'normal', 'always'];
const LEVEL_OF: Record<string, Level> = { 'assert.debug': 'debug', 'assert': 'normal', 'assert.always': 'always' };

/** The statement or arrow body that consists of this call alone, and so can be replaced by a block. */
function holderOf(compilation: Compilation, call: CallNode): Range | undefined {
  const parent = call.parent!;
  if (parent.type === 'ExpressionStatement') return parent;
  if (parent.type !== 'ArrowFunctionExpression' || parent.body !== call) return undefined;
  compilation.blockBodies.add(parent);
  return arrowTail(compilation.source, parent);
}

function remove(compilation: Compilation, call: CallNode): void {
  const parent = call.parent!;
  const bindsTighter =
    /^(?:Member|Call|New|TaggedTemplate)Expression$/.test(parent.type) ||
    (parent.type === 'BinaryExpression' && parent.operator === '**');
  compilation.edits.replace(
    call,
    bindsTighter && parent.start === call.start ? `${compilation.runtime('done')}()` : 'void 0',
  );
  compilation.dropped.add(call);
}

const arrowBlocks = new WeakMap<Node, Wrap>();

/** Declares a variable in the function around `node`, so that each call of that function has its own. */
function declareInFunction(compilation: Compilation, node: Node, name: string): void {
  const owner = closest(node, (ancestor) => isFunction(ancestor) || ancestor.type === 'Program')!;
  if (owner.type !== 'ArrowFunctionExpression' || !owner.expression) {
    const first = isFunction(owner) ? (owner.body as NodeOf<'BlockStatement'>).body : (owner as NodeOf<'Program'>).body;
    return compilation.edits.insert(startOfCode(first), `;var ${name};`);
  }
  const tail = arrowTail(compilation.source, owner);
  const known = arrowBlocks.get(owner) ?? compilation.edits.wrapOutermost(tail);
  arrowBlocks.set(owner, known);
  // The body may have become a block already, as a checking callback or another assertion.
  const isBlock = compilation.blockBodies.has(owner);
  known.before = `{var ${name};${known.before.slice(1) || (isBlock ? '' : 'return(')}`;
  known.after = isBlock ? '}' : ')}';
}

function vet(compilation: Compilation, condition: Node): void {
  vetCondition(compilation, condition);
  const isSought = (node: Node): boolean =>
    compilation.imports.isMatcherCall(node) && SEARCHES.has(methodName(node.parent!) ?? '');
  const matcher = find(condition, isSought);
  if (matcher)
    refuse(
      matcher,
      `\`${methodName(matcher.parent!)}\` compares by identity, and never consults a matcher. Write \`xs.some((x) => x === like(…))\` or \`xs === containing(…)\`.`,
    );
}

/**
 * In `assert.throws(() => assert(false))` the spec wants the failure, so it must not be recorded against the feature.
 */
function isExpectedToThrow(compilation: Compilation, condition: Node): boolean {
  const call = closest(condition, isFunction)?.parent;
  if (call?.type !== 'CallExpression' || constantValue(bindingOf(rootOf(call)))?.type === 'ObjectExpression')
    return false;
  return /^(?:throws|rejects)$/.test(compilation.imports.nodeAssert(call.callee) ?? methodName(call) ?? '');
}

/** The runtime function that is given this assertion's result, and throws if it failed. */
function concluder(compilation: Compilation, kind: string, condition: Node): string {
  if (!compilation.file.isSpecCode || (kind !== 'check' && isExpectedToThrow(compilation, condition)))
    return compilation.runtime('conclude');
  if (kind === 'check') return compilation.runtime('concludeCheck');
  const isCall = (node: Node): boolean =>
    node.type === 'CallExpression' ||
    (node.type === 'ChainExpression' && isCall(bare(node.expression))) ||
    (node.type === 'LogicalExpression' && isCall(bare(node.right)));
  return compilation.runtime(isCall(bare(condition)) ? 'concludeCall' : 'concludeValue');
}

/**
 * The extra arguments for `node:assert`: the original function, and whether to keep the message unchanged. It is kept
 * in code under test, because tests may compare it.
 */
function nodeArguments(compilation: Compilation, call: CallNode, kind: string): string[] {
  if (kind !== 'node') return [];
  const keepsMessage = call.arguments.length > 1 && compilation.options.isUnderTest && !compilation.file.keepsAsserts;
  return [compilation.text(call.callee), ...(keepsMessage ? ['!0'] : [])];
}

/**
 * The code to put around the arguments after the condition, so that they are still evaluated and end up in an array.
 */
function aroundRest(rest: Node[], before: string, after: string): string[] {
  const [open, close] = [
    (node?: Node) => (!node || node.type === 'SpreadElement' ? '' : '('),
    (node: Node) => (node.type === 'SpreadElement' ? '' : ')'),
  ];
  return [
    `${before}[${open(rest[0])}`,
    ...rest.map((node, index) => close(node) + (rest[index + 1] ? `,${open(rest[index + 1])}` : `]${after}`)),
  ];
}

/**
 * Compiles an assertion to a block. The engine keeps its `let`s in registers, so a pass costs about what an `if` does.
 */
function asBlock(compilation: Compilation, call: CallNode, kind: string, holder: Range | undefined): void {
  const { edits } = compilation;
  const [condition, ...rest] = call.arguments;
  const outer = holder ? undefined : edits.wrap(call, `${compilation.runtime('run')}(()=>`, ')');
  const whole = holder ?? outer!;
  const opening = edits.wrap(whole, '', '');
  const isForSpeed = !compilation.file.isSpecCode && !compilation.options.mayBeCounted;
  const { ref, site } = record(compilation, condition, {
    slot: (index) => compilation.name(index),
    vets: compilation.file.isSpecCode,
    branches: isForSpeed,
  });

  const [value, messages, error] = ['V', 'M', 'E'].map((suffix) => compilation.name(suffix));
  const { slots, declared, values } = declareSlots(compilation, site.terms.length);
  declared.push(value, ...(rest.length > 0 ? [messages] : []));
  const [exit, plugins] = [compilation.name('L'), compilation.name('P')];
  // Production code leaves the block at once on a pass. In a circular import the constant `P` may not be initialised
  // yet, so it is read inside a `try`, and the slow path is taken if that throws.
  const leavesEarly =
    isForSpeed && rest.every((each) => (isPrimitiveLiteral(each) && each.type !== 'Identifier') || isFunction(each));
  const onPass = leavesEarly ? `){try{if(!${plugins}.watchesPasses)break ${exit}}catch{}${value}=!0}` : '';
  const caught = `)${onPass}}catch(${error}){throw ${compilation.runtime('interrupted')}(${error},${ref},${values})}`;
  const test =
    compilation.file.isSpecCode || leavesEarly ? '' : `if(!${value}||${compilation.runtime('plugins')}.watchesPasses)`;
  const args = [ref, values, value, rest.length > 0 ? messages : 'void 0', ...nodeArguments(compilation, call, kind)];

  opening.before = `{let ${declared.join()};${exit}:{try{${leavesEarly ? 'if(' : `${value}=`}`;
  // The variables are cleared afterwards, or a function that is suspended at an `await` would keep their values alive.
  const release = `}${[...slots, value, ...(rest.length > 0 ? [messages] : [])].join('=')}=void 0}`;
  const between = rest.length > 0 ? aroundRest(rest, `${caught}${messages}=`, ';') : [caught];
  const parenthesis = findToken(compilation.source, (call.typeArguments ?? call.callee).end, '(');
  const conclusion = { start: parenthesis, end: parenthesis + 1 };
  edits.replace({ start: whole.start, end: parenthesis }, '(');
  if (conclusion.end < condition.start) edits.replace({ start: conclusion.end, end: condition.start }, '');
  call.arguments.forEach((argument, index) => {
    const next = call.arguments[index + 1];
    if (next) edits.replace({ start: argument.end, end: next.start }, between[index]);
    else edits.insert(argument.end, between[index]);
  });
  const { end } = call.arguments.at(-1)!;
  edits.replace({ start: end, end: whole.end }, release);
  // The opening parenthesis becomes the concluding call and moves behind the arguments, so stacks show the call's line.
  edits.replace(conclusion, `${test}${concluder(compilation, kind, condition)}(${args.join()});`);
  edits.move(conclusion, end);
}

/**
 * For `ok && assert(await f())`. An assertion inside an expression is usually wrapped in a function, but one that
 * awaits or yields cannot be.
 */
function asExpression(compilation: Compilation, call: CallNode, kind: string): void {
  const [condition, ...rest] = call.arguments;
  const values = compilation.freshName();
  declareInFunction(compilation, call, values);
  const opening = compilation.edits.wrap(call, '', '');
  const ending = `${['', ...nodeArguments(compilation, call, kind)].join()}),${values}=void 0)`;
  compilation.edits.reshape(call, call.arguments, [
    '(',
    ...(rest.length > 0 ? aroundRest(rest, '),', ending) : [`),[]${ending}`]),
  ]);
  const { ref } = record(compilation, condition, {
    slot: (index) => `${values}[${index}]`,
    vets: compilation.file.isSpecCode,
  });
  opening.before = `${compilation.runtime('done')}(${concluder(compilation, kind, condition)}(${ref},${values}=[],`;
}

/**
 * A function that calls `require('node:assert')` in its own body may be meant to be serialised, say for a worker, where
 * Tuvok's runtime is missing. A method or a test's callback is taken to run here.
 */
function mayBeSerialised({ imports }: Compilation, call: CallNode): boolean {
  const root = rootOf(call.callee);
  const binding = root.type === 'Identifier' ? resolve(root.name, root) : undefined;
  const user = binding && closest(binding.id, isFunction)?.parent;
  if (!user || user.type === 'MethodDefinition') return false;
  if (user.type !== 'CallExpression') return true;
  const callee = rootOf(user.callee);
  const isTest = callee.type === 'Identifier' && TEST_FUNCTIONS.includes(callee.name);
  return !isTest && !isFunction(callee) && imports.call(user) === undefined;
}

export function rewriteAssertion(compilation: Compilation, call: CallNode, kind: string): void {
  const { level = 'debug' } = compilation.options;
  if (!compilation.file.keepsAsserts && kind in LEVEL_OF && LEVELS.indexOf(LEVEL_OF[kind]) < LEVELS.indexOf(level))
    return remove(compilation, call);
  const [condition] = call.arguments;
  if (!condition || condition.type === 'SpreadElement') return;
  if (kind === 'node' && mayBeSerialised(compilation, call)) return;
  const holder = holderOf(compilation, call);
  const suspends = (node: Node): boolean => node.type === 'AwaitExpression' || node.type === 'YieldExpression';
  compilation.guarded(call, 'expression', [call], () => {
    // Under another runner, existing uses of Node's assert must keep working as they are.
    if (compilation.file.isSpecCode && (kind !== 'node' || compilation.feature)) vet(compilation, condition);
    if (!holder && find(call, suspends)) asExpression(compilation, call, kind);
    else asBlock(compilation, call, kind, holder);
  });
}
