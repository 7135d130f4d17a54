import { refuse } from '../compilation.js';
import type { Range } from '../syntax/edits.js';
import { CellScanner, WORD } from './cell-scanner.js';

/** A literal's text, or the index of a `${…}`. */
export type TableCell = string | number;

export interface Table {
  header: { name: string; start: number }[];
  /** A row may have more cells than the header, each a `${…}` that holds a directive. */
  rows: { start: number; cells: TableCell[] }[];
}

const SPACE = /[^\S\r\n]*/y;
const RULE = /[|:+= \t]*(?:--|==)[-|:+= \t]*(?=[\r\n`]|$)/y;
const SEPARATOR = /\|\|?/y;

class TableParser extends CellScanner {
  private hole = 0;
  /** Lines begin with a bar, and may end with one, as in Markdown. */
  private isFramed = false;

  constructor(
    source: string,
    { start, end }: Range,
    private readonly holes: readonly Range[],
  ) {
    super(source, start, end);
  }

  parse(): Table {
    if (!this.nextLine()) this.refuse('This table is empty. It needs a header of names, and then rows.');
    this.isFramed = this.next === '|';
    const header = this.line(() => this.name());
    const rows: Table['rows'] = [];
    while (this.nextLine()) {
      const start = this.at;
      const cells = this.line(() => this.cell(), header.length);
      if (cells.length < header.length || cells.slice(header.length).some((cell) => typeof cell !== 'number'))
        refuse(
          { start },
          widthFault(
            cells.length,
            header.map(({ name }) => name),
          ),
        );
      rows.push({ start, cells });
    }
    return { header, rows };
  }

  /** Moves to the next line that holds cells. */
  private nextLine(): boolean {
    do this.match(/\s*/y);
    while (this.comment() || this.match(RULE));
    return this.at < this.end;
  }

  private comment(): boolean {
    if (!this.source.startsWith('//', this.at)) return false;
    while (this.at < this.end && this.next !== '\n' && this.next !== '\r')
      this.at = this.holes[this.hole]?.start === this.at ? this.holes[this.hole++].end : this.at + 1;
    return true;
  }

  private atLineEnd(): boolean {
    this.match(SPACE);
    return this.comment() || this.next === '' || this.next === '\n' || this.next === '\r';
  }

  /** After `width` cells, a `${…}` needs no bar before it. */
  private line<T>(read: () => T, width = Infinity): T[] {
    const items: T[] = [];
    if (this.isFramed) this.match(SEPARATOR);
    for (;;) {
      this.match(SPACE);
      const start = this.at;
      items.push(read());
      if (this.atLineEnd()) return items;
      const isBeforeDirective = items.length >= width && this.holes[this.hole]?.start === this.at;
      if (!this.match(SEPARATOR) && !isBeforeDirective) {
        this.at = start;
        this.refuse(
          `\`${this.culprit}\` is more than one value. Put \`|\` between cells; for an expression, write \`\${…}\`.`,
        );
      }
      if (this.isFramed && this.atLineEnd()) return items;
    }
  }

  private name(): Table['header'][number] {
    const start = this.at;
    return {
      name:
        this.match(WORD) ??
        this.refuse(
          `The first line of a table names its columns, but this is \`${this.culprit}\`. Add a header such as \`a | b\`.`,
        ),
      start,
    };
  }

  private cell(): TableCell {
    const start = this.at;
    if (this.holes[this.hole]?.start === start) {
      this.at = this.holes[this.hole].end;
      return this.hole++;
    }
    // Spock's filler, for a table of one column.
    if (this.match(/_(?![\p{ID_Continue}$])/uy)) return '_';
    this.literal();
    return this.source.slice(start, this.at);
  }
}

export const widthFault = (count: number, names: string[]): string =>
  `This row has ${count} ${count === 1 ? 'cell' : 'cells'}, but the header has ${names.length}: ${names.join(', ')}.`;

/** `text` is the inside of the template, and `holes` are its `${…}`s. Throws a `Mistake`. */
export const parseTable = (source: string, text: Range, holes: readonly Range[]): Table =>
  new TableParser(source, text, holes).parse();
