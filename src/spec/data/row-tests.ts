import { type Steps, drive, wait } from '../../lifecycle/maybe-async.js';
import type { Test, UnreadRows } from '../../lifecycle/test.js';
import { printShort } from '../../print/print.js';
import { effectOf } from '../directive.js';
import type { Position } from '../effect.js';
import { refuseTest, withoutData } from '../refusal.js';
import { mayBeRowName, printRow, rowName } from './row-name.js';
import { type Row, buildRow, crossSources, isProvider } from './rows.js';
import { type DataReader, Sources } from './sources.js';

interface Origin {
  position: Position;
  /** The feature is written in the spec's file, so a location can name the line of a row. */
  hasLines: boolean;
}

function notDirective(value: unknown, columns: string[] | undefined): string {
  const start = `${printShort(value)} is no directive, such as skip('why') or pending('why').`;
  return columns
    ? `This row has ${columns.length + 1} cells, but the header has ${columns.length}: ${columns.join(', ')}.\nOnly a directive may follow the last cell, and ${start}`
    : `In \`where\`, an \`if\` gives rows a directive, and ${start}`;
}

function directRow(test: Test, { directives = [] }: Row, position: Position): void {
  for (const { value, place, columns } of directives) {
    const effect = effectOf(value);
    const fault = !effect
      ? notDirective(value, columns)
      : effect.fitsRow
        ? effect.onFeature!(test, position)
        : `@${effect.name} cannot stand on a single row. Give the row a feature of its own or, to run it alone, name its line.`;
    if (fault) refuseTest(test, fault, place);
  }
}

function* readTests(whole: Test, reader: DataReader, { position, hasLines }: Origin): Steps<Test[]> {
  const data = new Sources();
  yield* wait(reader(data));
  const { sources, drawing } = data;
  const rows = yield* crossSources(sources);
  // With drawn values alone, the feature is one test.
  const hasRows = !drawing || sources.flat().some(isProvider);
  return rows.map((row, index) => {
    // Spreading would give each row a shape of its own, which is slow to read from.
    const test: Test = Object.assign({}, whole);
    test.unread = undefined;
    test.variables = row.variables;
    if (hasRows) {
      test.row = { index, data: printRow(row.variables) };
      test.name = rowName(whole.feature, row.variables, test.row.data, index);
      test.rowLine = hasLines ? row.line : undefined;
    }
    if (row.directives) directRow(test, row, position);
    if (!drawing) return test;
    function* complete(values: unknown[]): Steps<Row['variables'] | undefined> {
      return (yield* buildRow(sources, row.positions, values))?.variables;
    }
    test.interceptors = [...test.interceptors, drawing({ providers: row.providers!, complete })];
    return test;
  });
}

/** The rows of a feature, to be read if a runner wants them. If the data cannot be read they are one test, which fails. */
export function unreadRows(whole: Test, reader: DataReader, origin: Origin): UnreadRows {
  function* read(): Steps<Test[]> {
    try {
      return yield* readTests(whole, reader, origin);
    } catch (error) {
      return [withoutData(whole, error)];
    }
  }
  let rows: Test[] | Promise<Test[]> | undefined;
  return { read: () => (rows ??= drive(read())), mayBeNamed: (name) => mayBeRowName(whole.feature, name) };
}
