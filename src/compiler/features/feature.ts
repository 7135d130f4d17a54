import type { FeatureOutline } from '../../model/class-outline.js';
import { compileStatements, exceptionCheck } from '../checks/conditions.js';
import { isInteraction } from '../checks/interactions.js';
import { sharedFrame } from '../checks/verdict.js';
import { type Compilation, refuse } from '../compilation.js';
import { compileWhere } from '../data/where.js';
import { CONDITION_LABELS, isAmong } from '../spec-code/words.js';
import { bindingsOf } from '../syntax/scope.js';
import { isAwait, walkOwn } from '../syntax/shapes.js';
import { type FunctionNode, type Node, type NodeOf, find, walk } from '../syntax/tree.js';
import { type FeatureBlock, isData, readBlocks, unlabelled } from './blocks.js';
import { compileCleanup } from './cleanup.js';
import { linkCounts } from './count-order.js';
import { calledHelper } from './helpers.js';
import { isUnconditional } from './hoisting.js';
import { inspectorOf, namesAt } from './inspect.js';
import { catchExceptions } from './when.js';

/** A `when` with its `and`s, and the `then` blocks that follow. */
interface Stimulus {
  when: FeatureBlock[];
  thens: FeatureBlock[];
}

function stimuliOf(blocks: FeatureBlock[]): Stimulus[] {
  const stimuli: Stimulus[] = [];
  for (const block of blocks) {
    if (block.label === 'when') stimuli.push({ when: [], thens: [] });
    if (block.kind === 'when' || block.kind === 'then')
      stimuli.at(-1)![block.kind === 'when' ? 'when' : 'thens'].push(block);
  }
  return stimuli;
}

const hasConditions = ({ kind }: FeatureBlock): boolean => isAmong(CONDITION_LABELS, kind);
const statementsOf = (blocks: FeatureBlock[]): Node[] => blocks.flatMap((block) => block.statements);

/** Whether `call` is of a helper of this class that calls `thrown()` or `notThrown()`, itself or through another. */
function reachesCheck(compilation: Compilation, call: Node, seen: Set<Node>): boolean {
  const fn = calledHelper(compilation, call)?.fn;
  if (!fn || seen.has(fn)) return false;
  seen.add(fn);
  const asks = (node: Node): boolean => !!exceptionCheck(compilation, node) || reachesCheck(compilation, node, seen);
  return find(fn.body!, asks, true) !== undefined;
}

/** Whether the `then` blocks ask what `when` threw, and whether they are sure to expect an exception. */
function exceptionInterest(
  compilation: Compilation,
  method: Node,
  { thens }: Stimulus,
): { asks: boolean; expects: boolean } {
  const interest = { asks: false, expects: false };
  if (!compilation.mentions('thrown') && !compilation.mentions('notThrown')) return interest;
  for (const statement of statementsOf(thens))
    walk(statement, (node) => {
      const name = exceptionCheck(compilation, node);
      interest.asks ||= name !== undefined || reachesCheck(compilation, node, new Set());
      interest.expects ||= name === 'thrown' && isUnconditional(node, method, true);
    });
  return interest;
}

/** Whether `then` awaits before one of its counts. Work that `when` started may make further calls meanwhile. */
function waitsBeforeCount(method: FunctionNode, thens: FeatureBlock[]): boolean {
  if (!method.async) return false;
  const statements = statementsOf(thens);
  const first = statements.findIndex((statement) => find(statement, isAwait));
  const isCount = (node: Node): boolean => node.type === 'ExpressionStatement' && isInteraction(node.expression);
  return first >= 0 && statements.slice(first).some((statement) => find(statement, isCount));
}

/** Returns the names of the feature's parameters, and refuses one that the `where` block does not provide. */
function bindParameters(method: FunctionNode, variables: string[] | undefined): string[] {
  return method.params.flatMap((parameter) => {
    const id = parameter.type === 'AssignmentPattern' ? parameter.left : parameter;
    if (id.type !== 'Identifier')
      refuse(
        parameter,
        "A feature's parameters are its data variables, by name. Write a plain name, and take it apart in `given`.",
      );
    if (id.name === 'this') return [];
    if (id !== parameter || variables?.includes(id.name)) return [id.name];
    if (variables)
      refuse(id, `Nothing provides the parameter \`${id.name}\`. The \`where\` block gives: ${variables.join(', ')}.`);
    const callback = id.name === 'done' ? ' There is no `done` callback: make the feature `async`, and await.' : '';
    refuse(id, `Nothing provides the parameter \`${id.name}\`. Add a \`where:\` block, or remove it.${callback}`);
  });
}

function prologue(compilation: Compilation, method: FunctionNode, name: Node, unbound: string[]): string {
  const body = method.body!;
  const taken = unbound.map((variable) => bindingsOf(body)!.get(variable)).find(Boolean);
  if (taken)
    refuse(
      taken.id,
      `\`${taken.id.name}\` is a data variable of this feature, and is declared here too. Rename one of them.`,
    );
  const inspector = inspectorOf(compilation, body);
  const added = inspector ? compilation.addSite(name) : undefined;
  if (added) added.site.names = [...unbound, ...namesAt(compilation, body)];
  const frame = compilation.name('F');
  const row = unbound.length > 0 ? `let{${unbound.join()}}=${frame}.row;` : '';
  return `const ${frame}=${compilation.runtime('enter')}(${added?.ref ?? ''}${inspector});${row}`;
}

function refuseValue(statement: Node): never {
  refuse(
    statement,
    'What a feature returns is not checked. Write the condition as a statement; for a promise, `await` it.',
  );
}

function vetReturns(body: NodeOf<'BlockStatement'>, blocks: FeatureBlock[]): void {
  walkOwn(body, (node) => void (node.type === 'ReturnStatement' && node.argument && refuseValue(node)));
  const exit = body.body.find((statement) => unlabelled(statement).type === 'ReturnStatement');
  if (exit && statementsOf(blocks.filter(hasConditions)).some(({ start }) => start > exit.start))
    refuse(
      exit,
      'The conditions after this `return` would never run. Remove it; to skip the feature, use @skip or skipNow().',
    );
}

/** Rewrites a method with blocks. Throws a `Mistake` at the first misuse. */
export function compileFeature(
  compilation: Compilation,
  method: FunctionNode,
  key: Node,
  name: string,
): Pick<FeatureOutline, 'params' | 'blocks'> {
  const { edits } = compilation;
  const body = method.body as NodeOf<'BlockStatement'>;
  const blocks = readBlocks(compilation, body.body, key);
  const stimuli = stimuliOf(blocks);
  compilation.feature = {
    method,
    shared: compilation.options.inspect || compilation.imports.mayUse('soft') ? undefined : { slots: 0, isUsed: false },
    countPositions: new Map(),
    lastConditions: blocks.findLast(hasConditions)!.start.start,
    whenBefore: (offset) =>
      stimuli.find(({ thens }) => thens[0].start.start <= offset && offset < statementsOf(thens).at(-1)!.end)?.when[0]
        .start.start,
  };
  if (compilation.text(body).includes('return')) vetReturns(body, blocks);

  const interests = stimuli.map((stimulus) => exceptionInterest(compilation, method, stimulus));
  blocks.forEach((block, index) => {
    if (isData(block) || block.label === 'cleanup') return;
    const expects = interests[stimuli.findIndex(({ when }) => when[0] === block)]?.expects ? ',true' : '';
    const waits = stimuli.some(({ thens }) => thens[0] === block && waitsBeforeCount(method, thens));
    // The range is one character longer than the statement, so that this code comes before any other wrap of it.
    const range = { start: block.start.start, end: block.start.end + 1 };
    edits.wrap(
      range,
      `;${compilation.name('F')}.at(${index},"${block.label}"${expects});${waits ? `${compilation.name('F')}.thenWaits();` : ''}`,
      '',
    );
  });
  stimuli.forEach(
    ({ when }, index) =>
      interests[index].asks && statementsOf(when).forEach((statement) => catchExceptions(compilation, statement)),
  );
  for (const { thens } of stimuli) linkCounts(compilation, statementsOf(thens).map(unlabelled));
  for (const statement of statementsOf(blocks.filter(hasConditions)))
    compileStatements(compilation, statement, refuseValue);

  const cleanup = blocks.filter(({ kind }) => kind === 'cleanup');
  if (statementsOf(cleanup).length > 0)
    compileCleanup(compilation, method, statementsOf(cleanup), blocks.indexOf(cleanup[0]));
  const data = blocks.filter(isData);
  const variables = data.length > 0 ? compileWhere(compilation, method, data, name) : undefined;
  const params = bindParameters(method, variables);
  const unbound = variables?.filter((variable) => !params.includes(variable)) ?? [];
  const [open, close] = sharedFrame(compilation);
  edits.insert(body.start + 1, prologue(compilation, method, key, unbound) + open);
  edits.insert(data[0]?.start.start ?? body.end - 1, close, 'right');
  compilation.rewrite(method);
  return {
    params,
    blocks: blocks.map(({ label, description }) => (description === undefined ? { label } : { label, description })),
  };
}
