import { MagicString } from 'magic-string';

export interface Range {
  start: number;
  end: number;
}

export interface Wrap extends Range {
  before: string;
  after: string;
  isOutermost?: boolean;
}

type Edit =
  | ({ kind: 'wrap' } & Wrap)
  | ({ kind: 'replace'; text: string } & Range)
  | { kind: 'insert'; at: number; text: string; side: 'left' | 'right' }
  | ({ kind: 'move'; to: number } & Range);

const WORD = /[\w$]/;
const rank = (wrap: Wrap): number => (wrap.isOutermost ? 1 : 0);

/**
 * Edits to a source, gathered in any order and applied at the end. Wraps nest by their ranges; if two have the same
 * range, the one made first is outside. Since nothing is applied early, the edits of a misused feature can be undone.
 */
export class Edits {
  private readonly list: Edit[] = [];

  constructor(private readonly source: string) {}

  get count(): number {
    return this.list.length;
  }

  rollBack(count: number): void {
    this.list.length = count;
  }

  /** The caller may still change `before` and `after` on the returned object. */
  wrap({ start, end }: Range, before: string, after: string): Wrap {
    const wrap = { kind: 'wrap' as const, start, end, before, after };
    this.list.push(wrap);
    return wrap;
  }

  /** A wrap outside all others of its range, whenever they were made. */
  wrapOutermost(range: Range): Wrap {
    return Object.assign(this.wrap(range, '', ''), { isOutermost: true });
  }

  /**
   * The replaced line breaks are added after the new text, so that line numbers are right even without a source map.
   */
  replace({ start, end }: Range, text: string): void {
    const old = this.source.slice(start, end);
    const breaks = old.includes('\n') ? old.replace(/[^\n]+/g, '') : '';
    this.list.push({ kind: 'replace', start, end, text: text + breaks });
  }

  /**
   * Inserts after the wraps that end here and before those that start. If code is moved, the text goes with its `side`.
   */
  insert(at: number, text: string, side: 'left' | 'right' = 'left'): void {
    this.list.push({ kind: 'insert', at, text, side });
  }

  move({ start, end }: Range, to: number): void {
    this.list.push({ kind: 'move', start, end, to });
  }

  /** Keeps only `parts` of `whole`, and puts `texts` before, between and after them. Their own parentheses are lost. */
  reshape(whole: Range, parts: readonly Range[], texts: readonly string[]): void {
    const outer = this.wrap(whole, '', '');
    texts.forEach((text, index) => {
      const gap = { start: parts[index - 1]?.end ?? whole.start, end: parts[index]?.start ?? whole.end };
      if (gap.start < gap.end) this.replace(gap, text);
      else if (index === 0) outer.before = text;
      else if (index === parts.length) outer.after = text;
      else this.insert(gap.start, text);
    });
  }

  apply(): MagicString {
    const places = new Map<
      number,
      { closing: Wrap[]; left: string; right: string; opening: Wrap[]; replace?: Range & { text: string } }
    >();
    const at = (offset: number): NonNullable<ReturnType<typeof places.get>> =>
      places.get(offset) ?? places.set(offset, { closing: [], left: '', right: '', opening: [] }).get(offset)!;
    for (const edit of this.list) {
      if (edit.kind === 'replace') at(edit.start).replace = edit;
      else if (edit.kind === 'insert') at(edit.at)[edit.side] += edit.text;
      else if (edit.kind === 'wrap') {
        if (edit.before) at(edit.start).opening.push(edit);
        if (edit.after) at(edit.end).closing.unshift(edit);
      }
    }
    // Edits are applied in source order, which is fast: magic-string searches for a position from its previous one.
    const output = new MagicString(this.source);
    for (const offset of Uint32Array.from(places.keys()).sort()) {
      const { closing, left, right, opening, replace } = places.get(offset)!;
      if (replace) output.update(replace.start, replace.end, replace.text || ' ');
      const leftText =
        closing.sort((a, b) => b.start - a.start || rank(a) - rank(b)).reduce((text, wrap) => text + wrap.after, '') +
        left;
      const rightText = opening
        .sort((a, b) => b.end - a.end || rank(b) - rank(a))
        .reduce((text, wrap) => text + wrap.before, right);
      // `return(a) === b` must not become `return$tv.is(…)`.
      const isGlued =
        !leftText && WORD.test(this.source[offset - 1] ?? '') && WORD.test((rightText || replace?.text || '')[0] ?? '');
      if (leftText || isGlued) output.appendLeft(offset, leftText || ' ');
      if (rightText) output.appendRight(offset, rightText);
    }
    for (const edit of this.list) if (edit.kind === 'move') output.move(edit.start, edit.end, edit.to);
    return output;
  }
}
