import { type Compilation, refuse } from '../compilation.js';
import { isPrimitiveLiteral } from '../syntax/shapes.js';
import { findToken } from '../syntax/tokens.js';
import type { Node, NodeOf } from '../syntax/tree.js';
import { parseTable, widthFault } from './table-parser.js';
import type { DataVariables } from './variables.js';

type Statement = NodeOf<'ExpressionStatement'>;

const DERIVE_INSTEAD = 'Derive a variable below the table: `b = a * 2`.';

/** Defines the columns. Gives the start of the call, and for each column the variables that its cells may use. */
function openTable(
  compilation: Compilation,
  variables: DataVariables,
  at: number,
  header: { name: string; start: number }[],
  rows: { start: number }[],
): { call: string; known: string[][] } {
  const known = header.map((column) => {
    const earlier = [...variables.names];
    variables.define(column.name, column);
    return earlier;
  });
  const names = JSON.stringify(header.map(({ name }) => name));
  const lines = rows.map(({ start }) => compilation.place(start).line).join();
  return { call: `${compilation.name('D')}.table(${compilation.placeRef(at)},${names},[${lines}],[`, known };
}

/** The tagged template. Its literals are copied into the code, and its `${…}`s stay where they are. */
export function compileTemplate(
  compilation: Compilation,
  variables: DataVariables,
  statement: Statement,
  { quasi }: NodeOf<'TaggedTemplateExpression'>,
): void {
  const { source } = compilation;
  const { expressions } = quasi;
  let from = quasi.start;
  const holes = expressions.map((expression) => {
    const opening = /(?:[^\\$]+|\\[^]|\$(?!\{))*/y;
    opening.lastIndex = from;
    const start = from + opening.exec(source)![0].length;
    return { start, end: (from = findToken(source, expression.end, '}') + 1) };
  });
  const { header, rows } = parseTable(source, { start: quasi.start + 1, end: quasi.end - 1 }, holes);
  const { call, known } = openTable(compilation, variables, statement.start, header, rows);

  const kept: Node[] = [];
  const texts: string[] = [];
  let text = call;
  for (const { cells, start } of rows) {
    text += '[';
    cells.forEach((cell, column) => {
      if (cell === '_' && header[column].name !== '_')
        refuse(
          { start },
          "`_` is not a literal. For a string, quote it: '_'. For the matcher that accepts anything, write `${_}`.",
        );
      if (typeof cell === 'string')
        return void (text +=
          cell === '_' ? '0,' : /^[[{]/.test(cell) ? `()=>(${cell.replace(/\r?\n/g, ' ')}),` : `${cell},`);
      const [open, close] = variables.plannedThunk(expressions[cell], DERIVE_INSTEAD, known[column]);
      kept.push(expressions[cell]);
      texts.push(text + open);
      text = `${close},`;
    });
    text += '],';
  }
  compilation.edits.reshape(statement, kept, [...texts, `${text}]);`]);
  const keptSet = new Set(kept);
  for (const expression of expressions) if (!keptSet.has(expression)) compilation.dropped.add(expression);
}

/** `a | b || c` is three cells. Below a `|`, parentheses can only be the user's, and make one cell. */
export function cellsOf(node: Node): Node[] {
  if (node.type === 'LogicalExpression' && node.operator === '||')
    return [...cellsOf(node.left), ...cellsOf(node.right)];
  const cells: Node[] = [];
  let rest = node;
  while (rest.type === 'BinaryExpression' && rest.operator === '|' && rest.start === node.start) {
    cells.unshift(rest.right);
    rest = rest.left;
  }
  return [rest, ...cells];
}

/** A header statement, and the row statements after it. */
export function compileBareRows(
  compilation: Compilation,
  variables: DataVariables,
  [head, ...rows]: Statement[],
): void {
  const header = cellsOf(head.expression).map((cell) => {
    if (cell.type === 'Identifier') return cell;
    refuse(
      head,
      'This is no data. A `where` block holds table`…`, `a = each(…)`, `sum = a + b`, or a header such as `a | b` and its rows.',
    );
  });
  const { call, known } = openTable(compilation, variables, head.start, header, rows);
  compilation.edits.replace(head, rows.length > 0 ? call : `${call}]);`);
  compilation.dropped.add(head);
  let previous: Statement = head;
  for (const row of rows) {
    // An `and:` between two rows, perhaps with a description.
    if (compilation.text({ start: previous.end, end: row.start }).trim())
      compilation.edits.replace({ start: previous.end, end: row.start }, '');
    previous = row;
    const all = cellsOf(row.expression);
    if (all.length !== header.length)
      refuse(
        row,
        `${widthFault(
          all.length,
          header.map(({ name }) => name),
        )}\nA cell that holds \`|\` or \`||\` itself needs table\`…\`.`,
      );
    const cells: Node[] = [];
    const texts = ['['];
    all.forEach((cell, column) => {
      const isFiller = header[column].name === '_';
      const [open, close] = isFiller
        ? ['0,', '']
        : isPrimitiveLiteral(cell)
          ? ['', '']
          : variables.plannedThunk(cell, DERIVE_INSTEAD, known[column]);
      texts[texts.length - 1] += open;
      if (isFiller) return void compilation.dropped.add(cell);
      cells.push(cell);
      texts.push(`${close},`);
    });
    texts[texts.length - 1] += row === rows.at(-1) ? ']]);' : '],';
    compilation.edits.reshape(row, cells, texts);
  }
}
