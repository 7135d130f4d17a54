import { type SiteTable, placeOf } from '../../core/site-table.js';
import type { Place } from '../../core/site.js';
import type { Interceptor } from '../../lifecycle/interceptor.js';
import type { Variables } from '../../lifecycle/test.js';
import type { Steps } from '../../lifecycle/maybe-async.js';

export type Compute = (earlier: Variables) => unknown;

/** An expression that uses `await`. */
export interface Awaited {
  awaited: Compute;
}

/** A primitive stands for itself. Anything else is computed anew for each row. */
export type Cell = string | number | bigint | boolean | null | undefined | Compute | Awaited;

/** With `perValue`, it is or uses a value that is drawn when the test runs, and so has no part in making the rows. */
export type Step = { place(): Place; perValue?: true } & (
  | { kind: 'each'; names: string[]; items: unknown; bind(item: unknown): Variables; needs: number | string[] }
  | { kind: 'table'; names: string[]; rows: Cell[][]; lines: number[] }
  | { kind: 'drawn'; names: string[]; cell: Cell; read(value: unknown): unknown; bind(value: unknown): Variables }
  | { kind: 'derive'; names: string[]; cell: Cell; bind(value: unknown): Variables }
  | { kind: 'filter'; cell: Cell }
  | { kind: 'directive'; cell: Cell }
);

/** A row that has variables whose values are drawn when it runs. */
export interface OpenRow {
  /** For each `drawn` step, what it read from its cell. */
  providers: unknown[];
  /** Makes the whole row anew, with one value for each provider. `undefined` if a filter drops it. */
  complete(values: unknown[]): Steps<Variables | undefined>;
}

/** The compiled `where` block. */
export type DataReader = (data: Sources) => void | Promise<void>;

/** What a `where` block says, gathered as its statements run. The steps of one source advance together. */
export class Sources {
  readonly sources: Step[][] = [[]];
  /** What runs a row for its drawn values. Whoever adds a `drawn` step sets it. */
  drawing: ((row: OpenRow) => Interceptor) | undefined;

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

  /** A row may have more cells than there are names. Those hold its directives. */
  table(table: SiteTable, index: number, names: string[], lines: number[], rows: Cell[][]): void {
    this.add({ kind: 'table', names, rows, lines, place: () => placeOf(table, index) });
  }

  derive(
    table: SiteTable,
    index: number,
    names: string[],
    bind: (value: unknown) => Variables,
    cell: Cell,
    perValue?: true,
  ): void {
    this.add({ kind: 'derive', names, bind, cell, perValue, place: () => placeOf(table, index) });
  }

  filter(table: SiteTable, index: number, cell: Cell, perValue?: true): void {
    this.add({ kind: 'filter', cell, perValue, place: () => placeOf(table, index) });
  }

  /** `if (condition) skip('why')`. The cell gives the condition, and a function for the directive. */
  directive(table: SiteTable, index: number, cell: Cell): void {
    this.add({ kind: 'directive', cell, place: () => placeOf(table, index) });
  }

  combine(): void {
    this.sources.push([]);
  }

  add(step: Step): void {
    this.sources.at(-1)!.push(step);
  }
}
