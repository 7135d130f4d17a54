import { signalOf } from '../../check/signals.js';
import { misuse } from '../../core/problems.js';
import { isObject } from '../../core/values.js';
import { printShort } from '../../print/print.js';
import { truthFault } from '../../match/truth-fault.js';
import type { Place } from '../../core/site.js';
import type { Variables } from '../../lifecycle/test.js';
import type { Cell, Step } from './sources.js';
import { type Steps, wait } from '../../lifecycle/maybe-async.js';

const MAX_ROWS = 1_000_000;
const TOO_MANY = 'A feature may have at most 1,000,000 rows. Split it, or take a sample of the data.';

/** What was written as a directive of a row. */
export interface RowDirective {
  value: unknown;
  /** The reason, if it called `skipNow()`. */
  skipped?: string;
  place: Place;
  /** For one after a row's last cell. */
  table?: { columns: string[]; cells: number };
}

export interface Row {
  variables: Variables;
  /** Of its row in a table. */
  line?: number;
  /** For each source, the index of the item that it was made from. */
  positions: number[];
  directives?: RowDirective[];
  /** What its `drawn` steps read. */
  providers?: unknown[];
}

type Provider = Extract<Step, { kind: 'each' | 'table' }>;
export const isProvider = (step: Step): step is Provider => step.kind === 'each' || step.kind === 'table';
const lengthOf = (step: Provider): number => (step.kind === 'each' ? (step.items as unknown[]) : step.rows).length;

/** A key that some rows lack is optional. One that all lack is a slip, and `undefined` would equal `undefined`. */
function demandKeys({ needs, place }: Extract<Step, { kind: 'each' }>, items: unknown[]): unknown[] {
  const missing =
    Array.isArray(needs) && items.length > 0 && needs.find((key) => !items.some((item) => key in Object(item)));
  return missing
    ? misuse(
        `No row has \`${missing}\`. The first is ${printShort(items[0])}. If it is optional, give it a default.`,
        place(),
      )
    : items;
}

function* listItems(step: Extract<Step, { kind: 'each' }>): Steps<unknown[]> {
  const source = (yield* wait(step.items)) as Partial<Iterable<unknown> & AsyncIterable<unknown>> | undefined;
  const isAsync = typeof source?.[Symbol.iterator] !== 'function';
  const iterator = isAsync ? source?.[Symbol.asyncIterator]?.() : source[Symbol.iterator]!();
  if (!iterator) {
    const hint =
      typeof source === 'function' ? ' Call it.' : isObject(source) ? ' For an object, use Object.entries().' : '';
    misuse(
      `each() takes an iterable, an async iterable or a promise of one, but got ${printShort(source)}.${hint}`,
      step.place(),
    );
  }
  const items: unknown[] = [];
  for (;;) {
    const next = (isAsync ? yield* wait(iterator.next()) : iterator.next()) as IteratorResult<unknown>;
    if (next.done) return demandKeys(step, items);
    if (items.push(next.value) <= MAX_ROWS) continue;
    void iterator.return?.();
    misuse(TOO_MANY, step.place());
  }
}

/** The number of rows of one source. */
function* measure(steps: Step[]): Steps<number> {
  for (const step of steps) if (step.kind === 'each') step.items = yield* listItems(step);
  const [first, ...others] = steps.filter(isProvider);
  if (!first) return 1;
  const describe = (step: Provider): string => `${step.names.join(', ')} has ${lengthOf(step)}`;
  const unequal = others.find((step) => lengthOf(step) !== lengthOf(first));
  if (unequal)
    misuse(
      `Providers advance together, so they need the same number of rows, but ${describe(first)} and ${describe(unequal)}.\nTo cross them, put \`combined:\` before the second.`,
      unequal.place(),
    );
  if (lengthOf(first) === 0)
    misuse('There are no rows, so this feature would check nothing. Give it at least one.', first.place());
  return lengthOf(first);
}

function* valueOf(cell: Cell, earlier: Variables): Steps<unknown> {
  if (typeof cell === 'function') return cell(earlier);
  return isObject(cell) ? yield* wait(cell.awaited(earlier)) : cell;
}

function bindItem(step: Extract<Step, { kind: 'each' }>, index: number): Variables {
  const item = (step.items as unknown[])[index];
  if (
    typeof step.needs === 'number' &&
    step.needs > 0 &&
    !(Array.isArray(item) ? item.length >= step.needs : isObject(item) && Symbol.iterator in item)
  )
    misuse(
      `Each row needs ${step.needs} values, for ${step.names.join(', ')}, but row #${index} is ${printShort(item)}.`,
      step.place(),
    );
  return step.bind(item);
}

function* fillFromTable(
  row: Row,
  step: Extract<Step, { kind: 'table' }>,
  index: number,
  isPlanning: boolean,
): Steps<void> {
  const { variables } = row;
  const [{ names }, cells, line] = [step, step.rows[index], step.lines[index]];
  row.line ??= line;
  for (let column = 0; column < names.length; column++) {
    const cell = cells[column];
    if (names[column] !== '_') variables[names[column]] = isObject(cell) ? yield* valueOf(cell, variables) : cell;
  }
  if (!isPlanning) return;
  for (let column = names.length; column < cells.length; column++) {
    const place = { file: step.place().file, line, column: 1 };
    yield* noteDirective(row, valueOf(cells[column], variables), {
      place,
      table: { columns: names, cells: cells.length },
    });
  }
}

/** `skipNow()` in place of a directive means this row. Let through, it would skip all the others too. */
function* noteDirective(row: Row, reading: Steps<unknown>, where: Omit<RowDirective, 'value'>): Steps<void> {
  const directives = (row.directives ??= []);
  try {
    directives.push({ ...where, value: yield* reading });
  } catch (error) {
    const signal = signalOf(error);
    if (signal?.kind !== 'skip') throw error;
    directives.push({ ...where, value: undefined, skipped: signal.reason });
  }
}

function* applyCondition(row: Row, step: Extract<Step, { kind: 'directive' }>): Steps<void> {
  const [holds, directive] = (yield* valueOf(step.cell, row.variables)) as [unknown, () => unknown];
  const fault = truthFault(holds);
  if (fault) misuse(`This condition would hold for every row. ${fault}`, step.place());
  if (holds) yield* noteDirective(row, valueOf(directive, row.variables), { place: step.place() });
}

/**
 * The row at these positions of the sources, unless a filter drops it. Without `drawn` values it is the row as it is
 * planned, which lacks all that depends on them.
 */
export function* buildRow(sources: Step[][], positions: number[], drawn?: unknown[]): Steps<Row | undefined> {
  const row: Row = { variables: Object.create(null), positions };
  const { variables } = row;
  let drawnSoFar = 0;
  for (const [source, steps] of sources.entries())
    for (const step of steps) {
      const index = positions[source];
      if (step.kind === 'each') Object.assign(variables, bindItem(step, index));
      else if (step.kind === 'table') yield* fillFromTable(row, step, index, !drawn);
      else if (step.kind === 'drawn') {
        if (drawn) Object.assign(variables, step.bind(drawn[drawnSoFar++]));
        else (row.providers ??= []).push(step.read(yield* valueOf(step.cell, variables)));
      } else if (step.kind === 'directive') {
        if (!drawn) yield* applyCondition(row, step);
      } else if (step.perValue && !drawn) continue;
      else if (step.kind === 'derive') Object.assign(variables, step.bind(yield* valueOf(step.cell, variables)));
      else {
        const verdict = yield* valueOf(step.cell, variables);
        const fault = truthFault(verdict);
        if (fault) misuse(`This filter would keep every row. ${fault}`, step.place());
        if (!verdict) return undefined;
      }
    }
  return row;
}

/** Crosses the sources of a `where` block. The last varies fastest. */
export function* crossSources(sources: Step[][]): Steps<Row[]> {
  const lengths: number[] = [];
  for (const steps of sources) lengths.push(yield* measure(steps));
  const total = lengths.reduce((product, length) => product * length);
  const last = sources.at(-1)!.at(-1)!;
  if (total > MAX_ROWS) misuse(TOO_MANY, last.place());

  const rows: Row[] = [];
  const positions = lengths.map(() => 0);
  for (let count = 0; count < total; count++) {
    const row = yield* buildRow(sources, [...positions]);
    if (row) rows.push(row);
    for (let source = positions.length - 1; source >= 0 && ++positions[source] === lengths[source]; source--)
      positions[source] = 0;
  }
  if (rows.length === 0)
    misuse('The filter keeps no rows, so this feature would check nothing. Loosen it.', last.place());
  return rows;
}
