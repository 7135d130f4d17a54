import fc from 'fast-check';
import { Specification, assert, equal, table, thrown } from 'tuvok';
import { UsageError } from '../../src/core/usage-error.js';
import { type Location, formatLocation, parseLocation } from '../../src/runner/find/location.js';

const SEEDED = { seed: 20_240_607, numRuns: 3000 };
const awkward = fc.string({
  unit: fc.constantFrom(':', '::', 'a', '.ts', '/', '\\', '0', '7', ' ', '\n', 'é'),
  maxLength: 9,
});
const onlyExists = (path: string) => (other: string) => other === path;

export class LocationSpec extends Specification {
  'reads #text'(text: string, path: string, selector: unknown) {
    when: 'it is parsed';
    const location = parseLocation(text, onlyExists(path));

    then: location.path === path;
    location.selector === equal(selector);

    where: table`
      text                   | path         | selector
      'specs'                | 'specs'      | undefined
      'a.ts:12'              | 'a.ts'       | { line: 12 }
      'a.ts:12:5'            | 'a.ts'       | { line: 12 }
      'C:/work/a.ts:3'       | 'C:/work/a.ts' | { line: 3 }
      'a.ts::S'              | 'a.ts'       | { spec: 'S' }
      'a.ts::S::at 10:30'    | 'a.ts'       | { spec: 'S', feature: 'at 10:30' }
      'a.ts::S::uses std::x' | 'a.ts'       | { spec: 'S', feature: 'uses std::x' }
      'x::y/a.ts::S'         | 'x::y/a.ts'  | { spec: 'S' }
      'x::y/a.ts:4'          | 'x::y/a.ts'  | { line: 4 }
      'build:2'              | 'build:2'    | undefined
    `;
  }

  'refuses #text'(text: string, problem: string) {
    when: parseLocation(text, () => false);
    then: thrown(UsageError, problem);

    where: table`
      text        | problem
      ''          | 'is empty'
      'a.ts:0'    | 'lines start at 1'
      'a.ts::'    | 'empty part'
      'a.ts::S::' | 'empty part'
      '::S'       | 'empty part'
    `;
  }

  'any text is read without loss, or refused as a wrong call'() {
    given: 'a parser that finds no file';
    const read = (text: string) => {
      try {
        return formatLocation(parseLocation(text, () => false));
      } catch (error) {
        assert(error instanceof UsageError);
        return text;
      }
    };
    const withoutNumbers = (text: string) => text.replace(/(?::\d+)+$/, '');

    expect: !fc.check(
      fc.property(fc.oneof(awkward, fc.string()), (text) => withoutNumbers(read(text)) === withoutNumbers(text)),
      SEEDED,
    ).counterexample;
  }

  'a location in any file, of any feature, is read back as written'() {
    given: 'paths and names full of separators';
    const name = awkward.filter((text) => text !== '');
    const selector = fc.oneof(
      fc.constant(undefined),
      fc.record({ line: fc.integer({ min: 1 }) }),
      fc.record({ spec: fc.constant('Spec') }),
      fc.record({ spec: fc.constant('Spec'), feature: name }),
    );
    const location = fc.record({ path: name.map((text) => `${text}.ts`), selector });
    const readsBack = (written: Location) =>
      JSON.stringify(parseLocation(formatLocation(written), onlyExists(written.path))) === JSON.stringify(written);

    expect: !fc.check(fc.property(location, readsBack), SEEDED).counterexample;
  }
}
