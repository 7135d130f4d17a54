import { refuse } from '../compilation.js';

const NUMBER =
  /[-+]?(?:Infinity|(?:0x[\da-f](?:_?[\da-f])*|0b[01](?:_?[01])*|0o[0-7](?:_?[0-7])*)n?|(?:0|[1-9](?:_?\d)*)n|(?:(?:0|[1-9](?:_?\d)*)(?:\.(?:\d(?:_?\d)*)?)?|\.\d(?:_?\d)*)(?:e[-+]?\d+)?)(?![\w$.])/iy;
const KEYWORD = /(?:true|false|null|undefined|NaN)(?![\p{ID_Continue}$])/uy;
export const WORD = /[\p{ID_Start}$_][\p{ID_Continue}$]*/uy;
const ESCAPE = /\\(?:x[\da-fA-F]{2}|u[\da-fA-F]{4}|u\{0*(?:10|[\da-fA-F])?[\da-fA-F]{1,4}\}|0(?!\d)|[^xu\d\r\n])/y;
const MAX_DEPTH = 100;

const LITERALS = 'A cell is a number, a quoted string, true, false, null, undefined, or an array or object of these.';

/** Reads the literals of a table from the template's raw text. What it accepts is valid JavaScript as it stands. */
export class CellScanner {
  constructor(
    protected readonly source: string,
    protected at: number,
    protected readonly end: number,
  ) {}

  protected match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.source)?.[0];
    if (found === undefined || this.at + found.length > this.end) return undefined;
    this.at += found.length;
    return found;
  }

  protected get next(): string {
    return this.at < this.end ? this.source[this.at] : '';
  }

  protected refuse(message: string): never {
    refuse({ start: this.at }, message);
  }

  /** What stands here, up to the end of the cell, for a message. */
  protected get culprit(): string {
    return /^[^|\r\n]{0,40}/.exec(this.source.slice(this.at, Math.min(this.end, this.at + 40)))![0].trim();
  }

  protected literal(depth = 0): void {
    const { next } = this;
    if (depth > MAX_DEPTH) this.refuse(`A cell may nest at most ${MAX_DEPTH} deep. Write it as \`\${…}\`.`);
    if (next === "'" || next === '"') return this.string(next);
    if (next === '[') return this.list(']', () => this.literal(depth + 1));
    if (next === '{') return this.list('}', () => this.property(depth + 1));
    if (this.number() || this.match(KEYWORD)) return;
    if (this.source.startsWith('${', this.at))
      this.refuse('`${…}` stands for a whole cell. Put the array or object inside it: `${[a, b]}`.');
    const { culprit } = this;
    if (!culprit) this.refuse(`A value is missing here. ${LITERALS}`);
    this.refuse(
      `\`${culprit}\` is not a literal. For a string, quote it: '${culprit}'. For a variable or any expression, write \`\${${culprit}}\`.`,
    );
  }

  private number(): boolean {
    const start = this.at;
    const text = this.match(NUMBER);
    // The pattern ignores case for the sake of `0XFF` and `1E3`.
    if (text !== undefined && !/^\+.*n$|N$/.test(text) && !(/^[-+]?i/i.test(text) && !text.endsWith('Infinity')))
      return true;
    this.at = start;
    return false;
  }

  private string(quote: string): void {
    const start = this.at++;
    while (this.next !== quote) {
      if (this.next === '' || this.next === '\n' || this.next === '\r')
        refuse({ start }, `This string is not closed. End it with ${quote} on the same line.`);
      if (this.source.startsWith('${', this.at))
        this.refuse(
          '`${…}` stands for a whole cell, and cannot be part of a string. Put the string inside it, or write `\\${`.',
        );
      if (this.next !== '\\') this.at += 1;
      else if (!this.match(ESCAPE)) this.refuse('This is not a valid escape. For a backslash, write two.');
    }
    this.at += 1;
  }

  private list(closing: string, item: () => void): void {
    this.at += 1;
    for (this.match(/\s*/y); this.next !== closing;) {
      item();
      this.match(/\s*/y);
      if (this.next !== closing && !this.match(/,\s*/y)) this.refuse(`A comma or \`${closing}\` is missing here.`);
    }
    this.at += 1;
  }

  private property(depth: number): void {
    const start = this.at;
    if (this.next === "'" || this.next === '"') this.string(this.next);
    else if (!this.match(WORD) && !this.match(/(?:0|[1-9]\d*)(?![\w.])/y))
      this.refuse(`A key is missing here. ${LITERALS}`);
    if (/^['"]?__proto__['"]?$/.test(this.source.slice(start, this.at)))
      refuse({ start }, 'A `__proto__` key would set the prototype. If that is meant, write the cell as `${…}`.');
    if (!this.match(/\s*:\s*/y))
      this.refuse('A key needs a colon and a value. To use a variable, write the cell as `${{ name }}`.');
    this.literal(depth);
  }
}
