import type { MethodDefinition, PropertyDefinition } from 'oxc-parser';
import { isBareComparison } from '../checks/faults.js';
import { type Compilation, Mistake } from '../compilation.js';
import { readsOfMember } from '../syntax/references.js';
import { isText, keyName, walkOwn } from '../syntax/shapes.js';
import { type FunctionNode, type Node, bare, isFunction } from '../syntax/tree.js';
import { intendedLabel } from './labels.js';

export type Member = MethodDefinition | PropertyDefinition;

export const SETUP_METHODS = new Set(['setup', 'cleanup', 'setupSpec', 'cleanupSpec']);

const SETUP_LOOKALIKES: Record<string, string> = {
  beforeeach: 'setup()',
  aftereach: 'cleanup()',
  beforeall: 'static setupSpec()',
  afterall: 'static cleanupSpec()',
  teardown: 'cleanup()',
  setup: 'setup()',
  cleanup: 'cleanup()',
  setupspec: 'static setupSpec()',
  cleanupspec: 'static cleanupSpec()',
};

export const isMember = (node: Node): node is Member =>
  node.type === 'MethodDefinition' || node.type === 'PropertyDefinition';
export const nameOf = (member: Member): string | undefined => keyName(member.key, member.computed);

/** A method's function, or the one that a field holds. */
export const functionOf = (compilation: Pick<Compilation, 'imports'>, member: Member): FunctionNode | undefined =>
  functionIn(compilation, member.value);

/** The function in `() => …` or `hideFrames(() => …)`. */
export function functionIn(
  compilation: Pick<Compilation, 'imports'>,
  expression?: Node | null,
): FunctionNode | undefined {
  let value = expression && bare(expression);
  if (value?.type === 'CallExpression' && compilation.imports.call(value) === 'hideFrames') value = value.arguments[0];
  return value && isFunction(value) && value.body ? value : undefined;
}

/** Whether a function has a block label, or a near miss of one, at any depth. */
export function hasLabels(fn: FunctionNode): boolean {
  if (fn.body!.type === 'BlockStatement' && fn.body.body.some(intendedLabel)) return true;
  let found = false;
  walkOwn(fn.body!, (node) => void (found ||= intendedLabel(node) !== undefined));
  return found;
}

/** Why a member that has blocks cannot be a feature. */
export function featureFault(member: Member, fn: FunctionNode): string | undefined {
  const name = nameOf(member);
  if (!('kind' in member)) return "A feature is a method, not a field. Write `'its name'() { … }`.";
  if (name === undefined)
    return "A feature's name must be written out. For names that vary, use `#placeholders` and a `where:` block.";
  if (member.kind !== 'method' || SETUP_METHODS.has(name))
    return `\`${name}\` cannot be a feature, so it cannot have blocks. Check with assert() here, or move the blocks to a feature.`;
  if (member.static) return 'A feature runs on an instance. Remove `static`.';
  if (member.key.type === 'PrivateIdentifier')
    return "A private method cannot be run as a feature. Name it in quotes: `'its name'() { … }`.";
  return fn.generator ? 'A feature cannot be a generator: its body would not run. Remove the `*`.' : undefined;
}

const LABELS_LOST =
  'If it is a feature, its labels are missing (`eslint --fix` and `oxlint --fix` delete unused labels; see `tuvok init`):\n' +
  'put `expect:` before the conditions. If it is a helper, wrap each comparison in assert().';

function leftoverOfFeature(compilation: Compilation, fn: FunctionNode): Mistake | undefined {
  let found: Mistake | undefined;
  walkOwn(fn.body!, (node) => {
    if (found || node.type !== 'ExpressionStatement') return;
    const source = compilation.text(node.expression);
    if (isBareComparison(node.expression))
      found = new Mistake(
        node.start,
        `${source}\n\nThis method has a bare comparison and no blocks, so it checks nothing.\n${LABELS_LOST}`,
      );
    else if (isText(node.expression) && !/^.use \w+.$/.test(source))
      found = new Mistake(
        node.start,
        `This method has a description and no blocks, so it would never run.\n${LABELS_LOST}`,
      );
  });
  return found;
}

/** The mistake, if a member has no blocks and yet its author seems to expect it to run: `beforeEach()`, say. */
export function suspicionOf(
  compilation: Compilation,
  member: Member,
  fn: FunctionNode,
  isDirected: boolean,
): Mistake | undefined {
  const name = nameOf(member) ?? '';
  const at = member.key.start;
  const isPlainMethod = !('kind' in member) || member.kind === 'method';
  const spelling = Object.hasOwn(SETUP_LOOKALIKES, name.toLowerCase())
    ? SETUP_LOOKALIKES[name.toLowerCase()]
    : undefined;
  const isWrittenRight = spelling === `${member.static ? 'static ' : ''}${name}()`;
  if (isDirected)
    return new Mistake(
      at,
      `A directive belongs on a feature or on the class, and \`${name}\` has no blocks. Add \`expect:\`, or move the directive.`,
    );
  if (spelling && !isWrittenRight && isPlainMethod && readsOfMember(name, member).length === 0)
    return new Mistake(at, `Nothing calls \`${name}\`. The method is written \`${spelling}\`.`);
  if (isWrittenRight && fn.generator)
    return new Mistake(at, `\`${name}\` is a generator, so its body would not run. Remove the \`*\`.`);
  if (isWrittenRight || !isPlainMethod) return undefined;
  const leftover = leftoverOfFeature(compilation, fn);
  if (leftover || !isText(member.key)) return leftover;
  return new Mistake(
    at,
    'This method is named like a feature, but has no blocks, so it would never run.\nPut a label before its conditions: `expect:`, or `when:` and `then:`. A helper has a plain name.',
  );
}
