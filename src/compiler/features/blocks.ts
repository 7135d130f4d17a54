import { type Compilation, refuse } from '../compilation.js';
import type { Label } from '../spec-code/words.js';
import { isText } from '../syntax/shapes.js';
import type { Node } from '../syntax/tree.js';
import { intendedLabel, misspelling } from './labels.js';

type Kind = Exclude<Label, 'and' | 'setup'>;

export interface FeatureBlock {
  label: Label;
  /** What it is, with `and` and `setup` resolved. */
  kind: Kind;
  description?: string;
  /** The top-level statement that it starts with. */
  start: Node;
  /** Its top-level statements, with their labels. */
  statements: Node[];
}

/** What may follow each block. `end` is the end of the feature. */
const SUCCESSORS: Record<Kind | 'start', (Kind | 'end')[]> = {
  start: ['given', 'when', 'expect'],
  given: ['when', 'expect'],
  when: ['then'],
  then: ['then', 'when', 'expect', 'cleanup', 'where', 'end'],
  expect: ['when', 'expect', 'cleanup', 'where', 'end'],
  cleanup: ['where', 'end'],
  where: ['combined', 'filter', 'end'],
  combined: ['combined', 'filter', 'end'],
  filter: ['filter', 'end'],
};

export const isData = ({ kind }: FeatureBlock): boolean => kind === 'where' || kind === 'combined' || kind === 'filter';

function orderFault(previous: Kind | 'start', next: Kind | 'end'): string {
  const labels = SUCCESSORS[previous].map((kind) => (kind === 'end' ? 'the end' : `\`${kind}:\``));
  const choice = labels.length > 1 ? `${labels.slice(0, -1).join(', ')} or ${labels.at(-1)}` : labels[0];
  if (previous === 'when')
    return `A \`when:\` needs a \`then:\` after it${next === 'when' ? '. To continue it, write `and:`' : ''}.`;
  if (next === 'then') return 'A `then:` needs a `when:` before it. Add one, or write `expect:`.';
  if (next === 'end' || (previous === 'given' && next !== 'given') || previous === 'start')
    return `This feature has no \`then:\` or \`expect:\`${next === 'end' ? ', so it checks nothing' : ` before its \`${next}:\``}. Add one.`;
  return `\`${next}:\` cannot follow \`${previous}:\`. ${next === previous ? 'To continue a block, write `and:`.' : `Here may come ${choice}.`}`;
}

export function unlabelled(statement: Node): Node {
  return statement.type === 'LabeledStatement' ? unlabelled(statement.body) : statement;
}

function takeDescription(compilation: Compilation, body: Node): string | undefined {
  const first = body.type === 'BlockStatement' ? body.body[0] : body;
  if (first?.type !== 'ExpressionStatement' || !isText(first.expression)) return undefined;
  compilation.handled.add(first);
  const text = first.expression;
  if (text.type === 'Literal') return String(text.value);
  const isPlain = text.type === 'TemplateLiteral' && text.expressions.length === 0;
  return (isPlain && text.quasis[0].value.cooked) || compilation.text(text).slice(1, -1);
}

/** Splits a feature's body at its labels, and checks their order. Statements before the first are not in the result. */
export function readBlocks(compilation: Compilation, statements: Node[], name: Node): FeatureBlock[] {
  const blocks: FeatureBlock[] = [];
  for (const statement of statements) {
    for (let labelled = statement; labelled.type === 'LabeledStatement'; labelled = labelled.body) {
      const label = intendedLabel(labelled);
      if (!label) break;
      if (label !== labelled.label.name) refuse(labelled, misspelling(labelled, label));
      const previous = blocks.at(-1)?.kind;
      if (label === 'and' && !previous && statement === statements[0])
        refuse(labelled, '`and:` continues a block, and there is none yet. Begin with `given:`, `when:` or `expect:`.');
      const kind = label === 'and' ? (previous ?? 'given') : label === 'setup' ? 'given' : label;
      if (label !== 'and' && !SUCCESSORS[previous ?? 'start'].includes(kind))
        refuse(labelled, orderFault(previous ?? 'start', kind));
      compilation.handled.add(labelled);
      blocks.push({
        label,
        kind,
        description: takeDescription(compilation, labelled.body),
        start: statement,
        statements: [],
      });
    }
    blocks.at(-1)?.statements.push(statement);
  }
  const last = blocks.at(-1);
  if (!last || !SUCCESSORS[last.kind].includes('end'))
    refuse(last?.kind === 'when' ? last.start : name, orderFault(last?.kind ?? 'start', 'end'));
  return blocks;
}
