import { Specification, each, equal, timeout } from 'tuvok';
import { Cases, feature, text } from '../support/cases.js';

const DIAGRAMS: [title: string, given: string, message: string][] = [
  [
    'names, properties, indexes and calls',
    `const shelf = { books: ['a', 'bc'] }, at = 1`,
    text`
      shelf.books[at].toUpperCase().length > 5
      |     |    ||   |             |      |
      |     |    |1   'BC'          2      false
      |     |    'bc'
      |     [ 'a', 'bc' ]
      { books: [ 'a', 'bc' ] }
    `,
  ],
  [
    'an optional chain, up to where it stops',
    `const user = { home: null }`,
    text`
      user?.home?.city.length > 0
      |     |                 |
      |     null              false
      { home: null }
    `,
  ],
  [
    'the branch that was taken',
    `const big = true, a = 1, b = 2`,
    text`
      (big ? a : b) > 1
       |   | |      |
       |   1 1      false
       true
    `,
  ],
  [
    'a shorthand property, a spread and a template',
    `const n = 1, rest = [2], size = (...all) => all.length`,
    text`
      size({ n }, ...rest, \`\${n}\`) < 3
      |      |       |        |    |
      3      1       [ 2 ]    1    false
    `,
  ],
  [
    'typeof and new',
    `const n = 1`,
    text`
      typeof n < new Error('a').message
      |        | |              |
      'number' | [Error: a]     'a'
               false
    `,
  ],
  [
    'a receiver as it was before it changed',
    `const box = { queue: [1, 2] }`,
    text`
      box.queue.shift() > 1
      |   |     |       |
      |   |     1       false
      |   [ 1, 2 ]
      { queue: [ 2 ] }
    `,
  ],
];

const sourceOf = (given: string, message: string) => feature`
  ${given};
  expect: ${message.split('\n')[0]};
`;
const LOOP = feature`
  expect: verifyEach([1, 2], (n) => {
    (n > 1 || n < 0) && n > 5;
  });
`;
const MISSING = feature`
  const order = { customer: {} };
  expect: order.customer.name() === 'Ada';
`;
const WINDOWS = feature`${'const a = 1, b = 2;\r\n  expect: a +\r\n    b > 5'}`;
const HELPER = text`
  class Spec extends Specification {
    verifyIt(n) {
      assert(n > 0);
    }
    'it'() {
      expect: this.verifyIt(0);
    }
  }
`;
const LOCALS = feature`
  given: 'some';
  const a = 1;
  let b = [2];
  expect: for (const c of [3]) c > 5;
  const later = 4;
`;

@timeout(60_000)
export class RecordingSpec extends Specification {
  static cases = new Cases([
    ...DIAGRAMS.map(([, given, message]) => sourceOf(given, message)),
    LOOP,
    MISSING,
    WINDOWS,
    HELPER,
    LOCALS,
  ]);
  cases = RecordingSpec.cases;

  static setupSpec() {
    this.cases.run(['--locals']);
  }

  'draws #title'(given: string, message: string) {
    expect: this.cases.messages(sourceOf(given, message)) === message;
    where: [title, given, message] = each(DIAGRAMS);
  }

  'keeps the values of each evaluation apart'() {
    given: 'what each item recorded';
    const sources = this.cases.failures(LOOP).map(({ values }) => values!.map(({ source }) => source));
    expect: sources[0].includes('n < 0') && !sources[0].includes('n > 5');
    !sources[1].includes('n < 0') && sources[1].includes('n > 5');
  }

  "leaves the engine's message as it would have been"() {
    expect: this.cases.messages(MISSING).endsWith('TypeError: order.customer.name is not a function');
  }

  'counts CRLF as one line end'() {
    expect: this.cases.failures(WINDOWS)[0].values ===
      equal([
        { source: 'a', value: '1' },
        { source: 'b', value: '2' },
        { source: 'a +\n    b', value: '3' },
        { source: 'a +\n    b > 5', value: 'false' },
      ]);
  }

  "shows a helper's line and its caller, and no frame of Tuvok's"() {
    given: 'the stack';
    const lines = this.cases
      .failures(HELPER)[0]
      .stack!.map((frame) => frame.replace(/\(\d+\.spec\.ts:(\d+):\d+\)/, '$1'));
    expect: lines === equal(['Spec.verifyIt 3', 'Spec.it 6']);
  }

  '--locals has the variables that were reached'() {
    expect: this.cases.failures(LOCALS)[0].locals ===
      equal([
        { name: 'a', value: '1' },
        { name: 'b', value: '[ 2 ]' },
        { name: 'c', value: '3' },
      ]);
  }
}
