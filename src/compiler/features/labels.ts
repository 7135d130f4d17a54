import { distance } from '../../core/distance.js';
import { BLOCK_LABELS, CONDITION_LABELS, type Label, isAmong } from '../spec-code/words.js';
import { type Node, type NodeOf, find } from '../syntax/tree.js';

export type Labelled = NodeOf<'LabeledStatement'>;

/** Words that other frameworks would lead one to write. */
const FOREIGN: Record<string, Label> = {
  assert: 'expect',
  check: 'expect',
  verify: 'then',
  should: 'then',
  but: 'and',
  arrange: 'given',
  act: 'when',
  teardown: 'cleanup',
  examples: 'where',
};

export const isJumpedTo = (statement: Labelled): boolean =>
  find(
    statement.body,
    (node) =>
      (node.type === 'BreakStatement' || node.type === 'ContinueStatement') &&
      node.label?.name === statement.label.name,
  ) !== undefined;

/**
 * The block label that a statement has, or probably meant: `given` for `givne:`. A target of `break` or `continue` is
 * none.
 */
export function intendedLabel(statement: Node): Label | undefined {
  if (statement.type !== 'LabeledStatement') return undefined;
  const { name } = statement.label;
  if (isAmong(CONDITION_LABELS, name)) return name;
  if (isJumpedTo(statement)) return undefined;
  if (isAmong(BLOCK_LABELS, name)) return name;
  const word = name.toLowerCase();
  if (Object.hasOwn(FOREIGN, word)) return FOREIGN[word];
  const [nearest] = BLOCK_LABELS.map((label) => ({ label, edits: distance(word, label) })).sort(
    (a, b) => a.edits - b.edits,
  );
  return nearest.edits <= (nearest.label.length > 5 ? 2 : 1) ? nearest.label : undefined;
}

export const misspelling = (statement: Labelled, label: Label): string =>
  `\`${statement.label.name}:\` is no block label, so what follows would not be treated as one. Write \`${label}:\`.`;
