import { addInterceptor, deciding } from '../../lifecycle/interceptor.js';
import { type Steps, drive, wait } from '../../lifecycle/maybe-async.js';
import { skipped } from '../../lifecycle/outcomes.js';
import type { Test, UnreadRows } from '../../lifecycle/test.js';
import { printShort } from '../../print/print.js';
import { effectOf, isDirective } from '../directive.js';
import type { Position } from '../effect.js';
import { refuseTest, withoutData } from '../refusal.js';
import { mayBeRowName, printRow, rowName } from './row-name.js';
import { type Row, type RowDirective, buildRow, crossSources, isProvider } from './rows.js';
import { type DataReader, Sources } from './sources.js';

interface Origin {
  position: Position;
  /** The feature is written in the spec's file, so a location can name the line of a row. */
  hasLines: boolean;
}

function notDirective({ value, table }: RowDirective): string {
  const start = `${printShort(value)} is no directive, such as skip('why') or pending('why').`;
  return table
    ? `This row has ${table.cells} cells, but the header has ${table.columns.length}: ${table.columns.join(', ')}.\nOnly directives may follow the last cell, and ${start}`
    : `In \`where\`, an \`if\` gives rows a directive, and ${start}`;
}

function directRow(test: Test, directive: RowDirective, position: Position): void {
  const { value, place, skipped: reason } = directive;
  if (reason !== undefined)
    return addInterceptor(
      test,
      deciding('skipping', () => skipped(reason)),
    );
  const effect = effectOf(value);
  const fault = !effect
    ? notDirective(directive)
    : effect.fitsRow
      ? effect.onFeature!(test, position)
      : `@${effect.name} cannot stand on a single row. Give the row a feature of its own or, to run it alone, name its line.`;
  if (fault) refuseTest(test, fault, place);
}

/** In a row that is one cell short, the directive takes the place of the last cell. */
function warnOfDirectiveAsData(test: Test, { variables, line }: Row): void {
  const name = Object.keys(variables).find((each) => isDirective(variables[each]));
  if (name === undefined) return;
  const message = `The value of \`${name}\` is a directive, which does nothing there. Put it after the row's last cell, or in an \`if\`.`;
  const place = { ...test.place, line: line ?? test.place.line };
  const warning = deciding('refusing', ({ setup }) => void setup.options.onWarning?.(message, place));
  addInterceptor(test, warning);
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
    if (row.directives) for (const directive of row.directives) directRow(test, directive, position);
    warnOfDirectiveAsData(test, row);
    if (!drawing) return test;
    function* complete(values: unknown[]): Steps<Row['variables'] | undefined> {
      return (yield* buildRow(sources, row.positions, values))?.variables;
    }
    addInterceptor(test, drawing({ providers: row.providers!, complete }));
    return test;
  });
}

/**
 * The rows of a feature, to be read if a runner wants them. If the data cannot be read they are one test, which fails.
 */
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
