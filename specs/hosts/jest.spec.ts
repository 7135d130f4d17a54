import { Specification, containing, each, equal, matching, timeout } from 'tuvok';
import { Project } from '../support/project.js';
import { JEST, bin, runUnder } from './runners.js';

const config = (options: object, rest: object = {}) => ({
  'package.json': '{}',
  'jest.config.json': JSON.stringify({
    transform: { '\\.[jt]s$': ['tuvok/jest', options] },
    testMatch: ['<rootDir>/test/*'],
    cacheDirectory: '<rootDir>/.cache',
    ...rest,
  }),
});

// It type-checks nothing, but like ts-jest it prints the code anew and gives its map inline.
const TSC = `const ts = require(${JSON.stringify(bin('typescript-5'))});
exports.createTransformer = (compilerOptions) => ({
  process: (source, fileName) => ({ code: ts.transpileModule(source, { fileName, compilerOptions }).outputText }),
});`;

@timeout(60_000)
export class JestTransformerSpec extends Specification {
  'hoists jest.mock above the imports, with the constants that it reads'() {
    when: 'jest is global in one file and imported in the other';
    const body = `import { Specification } from 'tuvok';
      import { rate } from '../rate';
      const RATES = { usual: 7 };
      jest.mock('../rate', () => ({ rate: RATES.usual }));
      class NAME extends Specification { 'sees the mock'() { expect: rate === 7; } }`;
    const { listing } = runUnder('Jest', {
      ...config({}),
      'rate.ts': 'export const rate: number = 1;',
      'test/a.ts': body.replace('NAME', 'A'),
      'test/b.ts': `import { jest } from '@jest/globals';\n${body.replace('NAME', 'B')}`,
    });
    then: listing === equal(['passed A sees the mock', 'passed B sees the mock']);
  }

  'wraps #name, and keeps the lines of the source'(name: string, transformer: unknown, file: string) {
    const mocked = "const { rate } = require('../rate'); jest.mock('../rate', () => ({ rate: 7 }));";
    when: 'the file needs both';
    const { listing, text } = runUnder('Jest', {
      ...config({ transformer }),
      'tsc.js': TSC,
      'rate.js': 'exports.rate = 1;',
      [file]: `const { Specification } = require('tuvok');
${name === 'Babel' ? mocked : 'const rate: number = 7;'}


function explode() { throw new Error('far'); }
class A extends Specification {
  'passes'() { expect: rate === 7; }
  'throws'() { when: explode(); then: rate === 7; }
}`,
    });
    then: listing === equal(['failed A throws', 'passed A passes']);
    text === containing(`at explode (${file}:5:28)`);
    where: [name, transformer, file] = each([
      ['Babel', 'babel-jest', 'test/a.js'],
      ['tsc', ['<rootDir>/tsc.js', { target: 'es2020', module: 'commonjs', inlineSourceMap: true }], 'test/a.ts'],
    ]);
  }

  'refuses a transformer that reads the file for itself'() {
    when: 'it ignores what it is given';
    const { exit, text } = runUnder('Jest', {
      ...config({ transformer: '<rootDir>/reader.js' }),
      'reader.js': "exports.process = (source, file) => ({ code: require('fs').readFileSync(file, 'utf8') });",
      'test/a.js': "const { assert } = require('tuvok'); test('a', () => assert(1));",
    });
    then: exit === 1;
    text === containing('did not transform the code that tuvok/jest gave it');
  }

  'a failure that is no comparison is not shown as one, and keeps its line under coverage'() {
    when: 'an assertion fails in code that is counted';
    const { text } = runUnder(
      'Jest',
      {
        ...config({}, { coverageReporters: [] }),
        'has.ts': `import { assert } from 'tuvok';
          interface A {}

          export const has = (xs: number[]) => assert(xs.includes(3));`,
        'test/a.ts': "import { has } from '../has'; test('a', () => has([1]));",
      },
      { flags: ['--coverage'] },
    );
    then: text === containing('3 is missing from xs', '(has.ts:4:');
    !text.includes('Expected value');
  }

  'as ES modules, asynchronous data gets a test a row'() {
    when: 'Jest runs modules';
    const { listing } = runUnder(
      'Jest',
      {
        ...config({}, { extensionsToTreatAsEsm: ['.ts'] }),
        'test/a.ts': `import { Specification, each } from 'tuvok';
          class A extends Specification {
            '#n is one'(n: number) { expect: n === 1; where: n = each(Promise.resolve([1, 2])); }
          }`,
      },
      { env: { NODE_OPTIONS: '--experimental-vm-modules' } },
    );
    then: listing === equal(['failed A 2 is one', 'passed A 1 is one']);
  }

  'a feature times out although Jest fakes the timers'() {
    when: 'they are fake from the start';
    const { tests } = runUnder('Jest', {
      ...config({}, { fakeTimers: { enableGlobally: true } }),
      'test/a.ts': `import { Specification, timeout } from 'tuvok';
        class A extends Specification { @timeout(20) async 'hangs'() { expect: await new Promise(() => {}); } }`,
    });
    then: tests['A hangs'].error === containing('did not finish within its limit of 20 ms');
  }

  'coverage counts the lines and branches of the source, and the cache knows the level'() {
    given: 'a function with an assertion and a line that never runs';
    const project = new Project({
      ...config({}, { collectCoverageFrom: ['sign.ts'], coverageReporters: ['json-summary'] }),
      'sign.ts': `import { assert } from 'tuvok/assert';
export function sign(n: number): number {
  assert.debug((console.log('checked'), n !== 0));
  if (n < 0) {
    return -1;
  }
  return 1;
}`,
      'test/a.ts': `import { sign } from '../sign'; test('is positive', () => { expect(sign(2)).toBe(1); });`,
    });
    when: 'it runs at two levels';
    const debug = project.node([JEST, '--coverage']);
    const { lines, branches, statements } = JSON.parse(project.read('coverage/coverage-summary.json')).total;
    const normal = project.node([JEST, '--coverage'], { TUVOK_LEVEL: 'normal' });
    then: lines.total - lines.covered === 1;
    statements.total - statements.covered === 1;
    branches.total - branches.covered === 1;
    debug.text.includes('checked');
    normal.status === 0 && !normal.text.includes('checked');
  }

  'refuses #options'(options: object, message: string) {
    expect: runUnder('Jest', { ...config(options), 'test/a.js': "test('a', () => {});" }).text === containing(message);
    where: [options, message] = each([
      [{ levl: 'normal' }, 'tuvok/jest has no option "levl". It has level, explain, transformer.'],
      [{ transformer: 'no-such-jest' }, 'tuvok/jest cannot find the transformer "no-such-jest"'],
    ]);
  }
}

@timeout(60_000)
export class AutomockSpec extends Specification {
  'Tuvok stays itself with #how'(how: string, options: object, rest: object, head: string) {
    when: "the user's module is mocked, and every check is false";
    const { listing } = runUnder('Jest', {
      ...config(options, rest),
      'rate.js': 'exports.rate = () => 1;',
      'test/a.js': `'use strict'; ${head}
        const { assert } = require('tuvok/assert');
        const { rate } = require('../rate');
        test('mocked', () => { expect(rate()).toBe(undefined); });
        test('strict', function () { expect((function () { return this; })()).toBe(undefined); });
        test('compiled', () => { assert(rate() === 1); });
        test('passed on', () => { [false].forEach((value) => assert.call(null, value)); });`,
      'test/b.js': `${head} const { Specification } = require('tuvok');
        class B extends Specification { 'fails'() { expect: Math.abs(2) === 1; } }`,
    });
    then: listing ===
      equal(['failed B fails', 'failed compiled', 'failed passed on', 'passed mocked', 'passed strict']);
    where: [how, options, rest, head] = each([
      ['the setting', {}, { automock: true }, ''],
      ['the call', {}, {}, 'jest.enableAutomock();'],
      ['the call, under Babel', { transformer: 'babel-jest' }, {}, 'jest.enableAutomock();'],
    ]);
  }

  'an ES module is refused, with a fix that works'() {
    given: 'a check that holds';
    const run = (rest: object) =>
      runUnder(
        'Jest',
        {
          ...config({}, { automock: true, extensionsToTreatAsEsm: ['.ts'], ...rest }),
          'test/a.ts': "import { assert } from 'tuvok/assert'; test('a', () => { assert(Math.abs(2) === 2); });",
        },
        { env: { NODE_OPTIONS: '--experimental-vm-modules' } },
      );
    expect: 'before Node 24.9 Jest refuses by itself';
    run({}).text === matching(/Jest has automocked Tuvok|a mock without a factory/);
    run({ unmockedModulePathPatterns: ['/dist/'] }).listing === equal(['passed a']);
  }
}
