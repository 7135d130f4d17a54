import type { CompiledSite } from '../core/site-table.js';
import type { Place, Term } from '../core/site.js';
import type { Imports } from './imports.js';
import type { InstrumentOptions } from './options.js';
import { Edits, type Range } from './syntax/edits.js';
import { LineIndex } from './syntax/lines.js';
import type { Node } from './syntax/tree.js';

/**
 * A misuse found at compile time. It fails the feature that holds it. Outside a feature, it is thrown when that code
 * runs.
 */
export class Mistake extends Error {
  constructor(
    readonly at: number,
    message: string,
  ) {
    super(message);
  }
}

export function refuse(where: { start: number }, message: string): never {
  throw new Mistake(where.start, message);
}

/** The feature whose body is being compiled. */
export interface CurrentFeature {
  method: Node;
  /** The variables that its conditions share, unless each must have its own. */
  shared?: { slots: number; isUsed: boolean };
  /** The `Interaction.position` (in `mock/model.ts`) of each count that stands directly in a `then`. */
  countPositions: Map<Node, 'more' | 'last'>;
  /** Where its last block of conditions starts. */
  lastConditions: number;
  /** For an offset in a `then` block, where the `when` before it starts. */
  whenBefore(offset: number): number | undefined;
}

/** The state of one file's rewriting. */
export class Compilation {
  readonly edits: Edits;
  readonly sites: CompiledSite[] = [];
  /** Nodes that a construct has rewritten, so that the general pass only looks inside them. */
  readonly handled = new Set<Node>();
  /** The expressions that are judged as conditions, without their `await`. */
  readonly conditions = new Set<Node>();
  /** Nodes that are gone from the output. */
  readonly dropped = new Set<Node>();
  /** Arrows whose expression has become a block. */
  readonly blockBodies = new Set<Node>();
  /** Every name that the compiler makes up starts with this, which the source does not hold. */
  readonly prefix: string;
  feature: CurrentFeature | undefined;
  hasSpecifications = false;
  /** Statements to run after the file's own. */
  epilogue = '';
  private lines: LineIndex | undefined;
  private serial = 0;
  private readonly words = new Map<string, boolean>();

  constructor(
    readonly source: string,
    readonly options: InstrumentOptions,
    readonly imports: Imports,
    /**
     * In spec code the whole language applies, not just `assert()`. `rewrite` is the general pass, which a construct
     * calls on its parts.
     */
    readonly file: { isSpecCode: boolean; keepsAsserts: boolean; rewrite(compilation: Compilation, node: Node): void },
  ) {
    this.edits = new Edits(source);
    let prefix = '$tv';
    while (source.includes(prefix)) prefix += '_';
    this.prefix = prefix;
  }

  text({ start, end }: Range): string {
    return this.source.slice(start, end);
  }

  /** Whether a word occurs in the file's text. If it does not, no feature need be searched for it. */
  mentions(word: string): boolean {
    if (!this.words.has(word)) this.words.set(word, this.source.includes(word));
    return this.words.get(word)!;
  }

  /** A name of the runtime's, as in `$tv.conclude`. */
  runtime(name: string): string {
    return `${this.prefix}.${name}`;
  }

  /**
   * A generated variable. `S` is the site table, `F` the feature's frame, `V` a check's value, `K` the clock before a
   * check, `E` a caught error and `D` the data. A number is the slot of a recorded value.
   */
  name(suffix: string | number): string {
    return `${this.prefix}${suffix}`;
  }

  freshName(): string {
    return `${this.prefix}T${this.serial++}`;
  }

  place(offset: number): Place {
    const { line, column } = (this.lines ??= new LineIndex(this.source)).locate(offset);
    return { file: this.options.filename, line, column };
  }

  /** Adds a site. `ref` is the two arguments by which generated code names it. */
  addSite(range: Range): { ref: string; site: CompiledSite } {
    const place = this.place(range.start);
    const lineStart = range.start - place.column + 1;
    const indent = Math.max(0, this.source.slice(lineStart, Math.min(range.start + 1, lineStart + 200)).search(/\S/));
    const text = this.text(range);
    const source = text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text;
    const site: CompiledSite = {
      file: place.file,
      line: place.line,
      column: place.column,
      source,
      indent,
      terms: [],
      root: -1,
    };
    return { ref: `${this.name('S')},${this.sites.push(site) - 1}`, site };
  }

  placeRef(offset: number): string {
    return this.addSite({ start: offset, end: offset }).ref;
  }

  /** Gives a site its terms, and converts their offsets from the file's text to the site's own source. */
  setTerms(site: CompiledSite, range: Range, terms: Term[], root: number): void {
    const hasReturns = site.source.length !== range.end - range.start;
    const local = (offset: number): number =>
      hasReturns ? this.source.slice(range.start, offset).replaceAll('\r\n', '\n').length : offset - range.start;
    for (const term of terms) {
      term.start = local(term.start);
      term.end = local(term.end);
      term.anchor = local(term.anchor);
    }
    site.terms = terms;
    site.root = root;
  }

  rewrite(node: Node): void {
    this.file.rewrite(this, node);
  }

  /** Runs `work`. If that finds a mistake outside a feature, `range` is replaced by code that throws it at run time. */
  guarded(range: Range, form: 'statement' | 'expression', nodes: Node[], work: () => void): void {
    const count = this.edits.count;
    try {
      work();
    } catch (error) {
      if (!(error instanceof Mistake) || this.feature) throw error;
      this.edits.rollBack(count);
      const call = `${this.runtime('refuse')}(${this.placeRef(error.at)},${JSON.stringify(error.message)})`;
      this.edits.replace(range, form === 'statement' ? `{${call}}` : call);
      for (const node of nodes) this.dropped.add(node);
    }
  }
}
