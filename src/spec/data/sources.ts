import { misuse } from '../../core/problems.js';
import { type SiteTable, placeOf } from '../../core/site-table.js';
import type { Place } from '../../core/site.js';

export type Variables = Record<string, unknown>;
export type Compute = (earlier: Variables) => unknown;

/** An expression that uses `await`. */
export interface Awaited {
  awaited: Compute;
}

/** A primitive stands for itself. Anything else is computed anew for each row. */
export type Cell = string | number | bigint | boolean | null | undefined | Compute | Awaited;

export type Step = { place(): Place } & (
  | { kind: 'each'; names: string[]; items: unknown; bind(item: unknown): Variables; needs: number | string[] }
  | { kind: 'table'; names: string[]; rows: Cell[][]; lines: number[] }
  | { kind: 'derive'; names: string[]; cell: Cell; bind(value: unknown): Variables }
  | { kind: 'filter'; cell: Cell }
);

/** The compiled `where` block. */
export type DataReader = (data: Sources) => void | Promise<void>;

/** What a `where` block says, gathered as its statements run. The steps of one source advance together. */
export class Sources {
  readonly sources: Step[][] = [[]];

  each(
    table: SiteTable,
    index: number,
    names: string[],
    needs: number | string[],
    bind: (item: unknown) => Variables,
    items: unknown,
  ): void {
    this.add({ kind: 'each', names, items, bind, needs, place: () => placeOf(table, index) });
  }

  table(table: SiteTable, index: number, names: string[], lines: number[], rows: Cell[][]): void {
    this.add({ kind: 'table', names, rows, lines, place: () => placeOf(table, index) });
  }

  derive(table: SiteTable, index: number, names: string[], bind: (value: unknown) => Variables, cell: Cell): void {
    this.add({ kind: 'derive', names, bind, cell, place: () => placeOf(table, index) });
  }

  filter(table: SiteTable, index: number, cell: Cell): void {
    this.add({ kind: 'filter', cell, place: () => placeOf(table, index) });
  }

  combine(): void {
    this.sources.push([]);
  }

  private add(step: Step): void {
    this.sources.at(-1)!.push(step);
  }
}

const outsideWhere = (example: string): never =>
  misuse(`This has a meaning only directly in a \`where\` block, imported from 'tuvok':\n  where: ${example}`);

/** Rows of data, in a `where` block. A cell is a literal or `${an expression}`. */
export function table(text: TemplateStringsArray, ...cells: unknown[]): void;
export function table(): void {
  outsideWhere('table`…`;');
}

/** One row for each item, in a `where` block: `a = each([1, 2])`. */
export function each<T>(rows: Iterable<T> | AsyncIterable<T> | Promise<Iterable<T> | AsyncIterable<T>>): T;
export function each(): unknown {
  return outsideWhere('a = each([1, 2]);');
}
