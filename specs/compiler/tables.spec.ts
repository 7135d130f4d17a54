import fc from 'fast-check';
import { Specification, assert, equal, thrown, timeout } from 'tuvok';
import { Mistake } from '../../src/compiler/compilation.js';
import { parseTable } from '../../src/compiler/data/table-parser.js';

const SEEDED = { seed: 20261221, numRuns: 2000 };
const parse = (text: string) => parseTable(text, { start: 0, end: text.length }, []);
const evaluate = (cell: string | number) => new Function(`'use strict'; return (${cell})`)();
const write = (value: unknown) => JSON.stringify(value).replaceAll('${', '\\${');

const PIECES = [
  ...`|| | | | \n \n \r\n , : [ ] { } ' " \\ \\u{ \\x4 \\0 // --`.split(' '),
  ...`- + . e n _ 0 1 07 0x F a b \${ true NaN Infinity é`.split(' '),
  ' ',
  ' ',
  '\t',
];

@timeout(60_000)
export class TableParserSpec extends Specification {
  'any rows of values are read back as they were written'() {
    given: 'tables in any layout';
    const value = fc
      .jsonValue({ maxDepth: 2, stringUnit: 'binary' })
      .filter((each) => !write(each).includes('__proto__'));
    const rows = fc.array(fc.tuple(value, value), { minLength: 1, maxLength: 4 });
    const layout = fc.tuple(
      fc.constantFrom('|', ' || ', '\t|'),
      fc.constantFrom('\n', '\r\n', ' // a | b\n\n', '\n--|--\n'),
    );

    expect: void fc.assert(
      fc.property(rows, layout, (written, [bar, end]) => {
        const table = parse([`a${bar}b`, ...written.map((row) => row.map(write).join(bar))].join(end));
        assert(table.rows.map(({ cells }) => cells.map(evaluate)) === equal(JSON.parse(JSON.stringify(written))));
      }),
      SEEDED,
    );
  }

  'any text is refused at a place inside it, or gives cells that are JavaScript'() {
    given: 'text made of the pieces of tables';
    const texts = fc.array(fc.constantFrom(...PIECES), { maxLength: 8 }).map((pieces) => `a\n${pieces.join('')}`);
    const seen = { refused: 0, read: 0 };

    when: fc.assert(
      fc.property(texts, (text) => {
        try {
          const cells = parse(text).rows.flatMap((row) => row.cells);
          cells.filter((cell) => cell !== '_').forEach(evaluate);
          seen.read += cells.length;
        } catch (error) {
          if (!(error instanceof Mistake) || error.at > text.length) throw error;
          seen.refused += 1;
        }
      }),
      { ...SEEDED, numRuns: 20_000 },
    );

    then: 'both happened often';
    seen.read > 200 && seen.refused > 200;
  }

  'nesting has a limit'() {
    when: parse(`a\n${'['.repeat(100_000)}`);
    then: thrown(Mistake, 'at most 100 deep');
  }
}
