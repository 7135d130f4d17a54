import { text } from '../../support/cases.js';
import type { Advice } from './advice.js';

/** Mistakes with what a matcher or a mock is given. */
export const MATCHER_ADVICE: Advice[] = [
  {
    mistake: 'expect: load([1]) !== containing($)',
    says: 'Put `await` before it',
    mended: 'expect: (await load([1])) !== containing($)',
    holds: '2',
    fails: '1',
  },
  {
    mistake: 'expect: 1 !== equal(load($))',
    says: 'Put `await` before it',
    mended: 'expect: 1 !== equal(await load($))',
    holds: '2',
    fails: '1',
  },
  {
    mistake: 'expect: load(1) !== satisfying((n) => n === $)',
    says: 'Put `await` before it',
    mended: 'expect: (await load(1)) !== satisfying((n) => n === $)',
    holds: '2',
    fails: '1',
  },
  {
    mistake: 'const ids = () => [1]; expect: ids !== containing($)',
    says: 'Call it',
    mended: 'const ids = () => [1]; expect: ids() !== containing($)',
    holds: '2',
    fails: '1',
  },
  {
    mistake: 'expect: error !== matching($)',
    says: '`actual.message`',
    mended: 'expect: error.message !== matching($)',
    holds: '/other/',
    fails: '/secret/',
  },
  {
    mistake: 'when: m.log(error); then: 0 * m.log(matching($))',
    says: 'like({ message: … })',
    mended: 'when: m.log(error); then: 0 * m.log(like({ message: matching($) }))',
    holds: '/other/',
    fails: '/secret/',
  },
  {
    mistake: "expect: ['ab'] !== matching($)",
    says: 'containing(matching(…))',
    mended: "expect: ['ab'] !== containing(matching($))",
    holds: '/c/',
    fails: '/a/',
  },
  {
    mistake: "expect: ({ key: 'ab' }) !== containing($)",
    says: 'inspect(actual, { depth: null, maxArrayLength: null })',
    mended: text`
      const { inspect } = await import('node:util');
      expect: inspect({ key: 'ab' }, { depth: null, maxArrayLength: null }) !== containing($);
    `,
    holds: "'c'",
    fails: "'ab'",
  },
  {
    mistake: "expect: new URL('http://a/b') !== containing($)",
    says: 'String(actual)',
    mended: "expect: String(new URL('http://a/b')) !== containing($)",
    holds: "'/c'",
    fails: "'/b'",
  },
  {
    mistake: 'expect: new Date(0) !== matching($)',
    says: 'actual.toISOString()',
    mended: 'expect: new Date(0).toISOString() !== matching($)',
    holds: '/1971-01/',
    fails: '/1970-01/',
  },
  {
    mistake: 'expect: JSON.stringify(users) !== containing(like({ id: $ }))',
    says: 'JSON.parse',
    mended: 'expect: JSON.parse(JSON.stringify(users)) !== containing(like({ id: $ }))',
    holds: '2',
    fails: '1',
  },
  {
    mistake: 'when: m.save(load(users[0])); then: 0 * m.save(like({ id: $ }))',
    says: 'Put `await` before it',
    mended: 'when: m.save(await load(users[0])); then: 0 * m.save(like({ id: $ }))',
    holds: '2',
    fails: '1',
  },
  {
    mistake: text`
      const hash = (await import('node:crypto')).createHash('md5');
      when: hash.update($);
      then: hash === equal(old(hash));
    `,
    says: 'inside it',
    mended: text`
      const hash = (await import('node:crypto')).createHash('md5');
      when: hash.update($);
      then: hash.digest('hex') === old(hash.copy().digest('hex'));
    `,
    holds: "''",
    fails: "'a'",
  },
  {
    mistake: "expect: Buffer.from('ab') !== matching($)",
    says: 'new TextDecoder().decode(actual)',
    mended: "expect: new TextDecoder().decode(Buffer.from('ab')) !== matching($)",
    holds: '/c/',
    fails: '/a/',
  },
  {
    mistake: "expect: new Response('ab') !== containing($)",
    says: 'await actual.text()',
    mended: "expect: (await new Response('ab').text()) !== containing($)",
    holds: "'c'",
    fails: "'a'",
  },
  {
    mistake: 'expect: grants !== containing($)',
    says: 'actual.keys()',
    mended: 'expect: grants.keys() !== containing($)',
    holds: "'guest'",
    fails: "'admin'",
  },
  {
    mistake: 'expect: grants !== like({ admin: $ })',
    says: "actual.get('admin')",
    mended: "expect: grants.get('admin') !== $",
    holds: '2',
    fails: '1',
  },
  {
    mistake: 'expect: users !== like({ id: $ })',
    says: 'containing(like(…))',
    mended: 'expect: users !== containing(like({ id: $ }))',
    holds: '2',
    fails: '1',
  },
  {
    mistake: 'expect: users[0] !== containing({ id: $ })',
    says: 'like({ … })',
    mended: 'expect: users[0] !== like({ id: $ })',
    holds: '2',
    fails: '1',
  },
  {
    mistake: "expect: 'a1' !== containing($)",
    says: 'containing(String(part))',
    mended: "expect: 'a1' !== containing(String($))",
    holds: '2',
    fails: '1',
  },
  {
    mistake: "expect: 'ab' !== containing($)",
    says: 'matching(/a/)',
    mended: "expect: 'ab' !== matching($)",
    holds: '/c/',
    fails: '/a/',
  },
  {
    mistake: 'expect: 1n !== approx($)',
    says: 'Number(actual)',
    mended: 'expect: Number(1n) !== approx($)',
    holds: '2',
    fails: '1',
  },
  {
    mistake: "when: m.log('ab'); then: 0 * m.log($)",
    says: 'matching(/a/)',
    mended: "when: m.log('ab'); then: 0 * m.log(matching($))",
    holds: '/c/',
    fails: '/a/',
  },
  {
    mistake: 'when: m.log(error); then: 0 * m.log($)',
    says: 'instanceOf(Error)',
    mended: 'when: m.log(error); then: 0 * m.log(instanceOf($))',
    holds: 'Date',
    fails: 'Error',
  },
  {
    mistake: 'when: m.log(1); then: 0 * m.log(!equal($))',
    says: 'not(…)',
    mended: 'when: m.log(1); then: 0 * m.log(not(equal($)))',
    holds: '1',
    fails: '2',
  },
  {
    mistake: 'when: m.all(grants.keys()); then: 0 * m.all(containing($))',
    says: 'saved.push(...items)',
    mended: text`
      const saved = [];
      m.all(_) >> answers((items) => saved.push(...items));
      when: m.all(grants.keys());
      then: saved !== containing($);
    `,
    holds: "'guest'",
    fails: "'admin'",
  },
  {
    mistake: 'when: m.log($); then: !m.log(1)',
    says: '`0 * …` in place of `!`',
    mended: 'when: m.log($); then: 0 * m.log(1)',
    holds: '2',
    fails: '1',
  },
  {
    mistake: 'm.log(_) >> 1; when: m.log($); then: m.log(1)',
    says: '`1 * …`',
    mended: 'm.log(_) >> 1; when: m.log($); then: 1 * m.log(1)',
    holds: '1',
    fails: '2',
  },
];
