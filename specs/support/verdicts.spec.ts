import { AssertionError, Specification, each, equal, notThrown, thrown, timeout } from 'tuvok';
import { Cases, feature, members, text } from './cases.js';
import { type Case, expectedVerdict, verifyCase, withoutMarkers } from './verdicts.js';

const SECOND_ROW_FAILS = feature`
  expect: n === 1; // fails: condition
  where: n = each([1, 2]);
`;

const RIGHT: Case[] = [
  { title: 'no marker on a file that passes', source: feature`expect: 1 < 2;` },
  {
    title: 'a marker on each line that fails',
    source: feature`
      expect: check(1 > 2); // fails: condition
      JSON.parse(''); // fails: exception
    `,
    says: 'SyntaxError',
  },
  { title: 'a result for each row', source: SECOND_ROW_FAILS, results: ['passes', 'fails: condition'] },
];

const WRONG: Case[] = [
  { title: 'a marker on a file that passes', source: feature`expect: 1 < 2; // fails: condition` },
  { title: 'a marker of the wrong kind', source: feature`expect: 1 > 2; // fails: misuse` },
  {
    title: 'a marker on the wrong line',
    source: feature`
      expect: 1 < 2; // fails: condition
      1 > 2;
    `,
  },
  { title: 'a missing marker', source: feature`expect: 1 > 2;` },
  {
    title: 'an extra failure',
    source: feature`
      expect: check(1 > 2); // fails: condition
      2 > 3;
    `,
  },
  { title: 'an extra test', source: SECOND_ROW_FAILS },
  { title: 'results in the wrong order', source: SECOND_ROW_FAILS, results: ['fails: condition', 'passes'] },
  { title: 'a skip for a pass', source: feature`expect: skipNow('not today');` },
  { title: 'a file without tests', source: 'const nothing = 0;' },
  {
    title: 'an extra error outside features',
    source: members`
      'it'() {
        expect: true;
      }
      static cleanupSpec() {
        throw new Error('down');
      }
    `,
  },
  { title: 'words that no message has', source: feature`expect: 1 > 2; // fails: condition`, says: 'await' },
  { title: 'words that only the marker has', source: feature`expect: 1 > 2; // fails: condition`, says: 'fails:' },
];

@timeout(60_000)
export class VerifyCaseSpec extends Specification {
  static ran = new Cases([...RIGHT, ...WRONG].map(({ source }) => withoutMarkers(source)));

  static setupSpec() {
    this.ran.run();
  }

  'accepts #right.title'(right: Case) {
    when: verifyCase(VerifyCaseSpec.ran, right);
    then: notThrown();

    where: right = each(RIGHT);
  }

  'rejects #wrong.title'(wrong: Case) {
    when: verifyCase(VerifyCaseSpec.ran, wrong);
    then: thrown(AssertionError);

    where: wrong = each(WRONG);
  }
}

export class MarkersSpec extends Specification {
  source = text`
    first(); // fails: condition
    second(); // fails: misuse
    third(); // fails: condition
  `;

  verdict(...results: string[]) {
    return expectedVerdict({ title: '', source: this.source, results });
  }

  'a kind stands for its next marker, and then for its last'() {
    expect: this.verdict(
      'fails: misuse, condition',
      'skipped',
      'fails: condition',
      'fails outside features: condition',
    ) ===
      equal([
        'fails: misuse at line 2, condition at line 1',
        'skipped',
        'fails: condition at line 3',
        'fails outside features: condition at line 3',
      ]);
  }

  'a kind without a marker is refused'() {
    when: this.verdict('fails: timeout');
    then: thrown(Error, 'No line is marked `// fails: timeout`');
  }

  'a marker that no result uses is refused'() {
    when: this.verdict('fails: condition, misuse');
    then: thrown(Error, 'the condition that is marked on line 3');
  }
}
