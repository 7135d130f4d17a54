import { Specification, containing, each, not, timeout } from 'tuvok';
import { Cases, feature } from '../support/cases.js';

/**
 * A mistake, a part of the advice that it gets, and the code after following that advice. `$` stands for a value with
 * which the mended check is to hold, and for one with which it is to fail.
 */
type Advice = [mistake: string, says: string, mended: string, holds: string, fails: string];

const GIVEN = `const m = mock(), users = [{ id: 1 }], load = async (value) => value, grants = new Map([['admin', 1]]);
  const error = new Error('secret'), request = (status) => ({ then: (done, fail) => (status ? done() : fail(error)) });`;

// prettier-ignore
const ADVICE: Advice[] = [
  ['expect: load($)', 'Put `await` before it', 'expect: await load($)', 'true', 'false'],
  ['expect: load($).id !== 1', '(await …).id', 'expect: (await load($)).id !== 1', '{ id: 2 }', '{ id: 1 }'],
  ['expect: load($) !== null', 'Put `await` before the call', 'expect: (await load($)) !== null', '1', 'null'],
  ['expect: load([1]) !== containing($)', 'Put `await` before it', 'expect: (await load([1])) !== containing($)', '2', '1'],
  ['expect: 1 !== equal(load($))', 'Put `await` before it', 'expect: 1 !== equal(await load($))', '2', '1'],
  ['expect: load(1) !== satisfying((n) => n === $)', 'Put `await` before it', 'expect: (await load(1)) !== satisfying((n) => n === $)', '2', '1'],
  ['const ids = () => [1]; expect: ids !== containing($)', 'Call it', 'const ids = () => [1]; expect: ids() !== containing($)', '2', '1'],
  ['expect: error !== matching($)', '`actual.message`', 'expect: error.message !== matching($)', '/other/', '/secret/'],
  ['when: m.log(error); then: 0 * m.log(matching($))', 'like({ message: … })', 'when: m.log(error); then: 0 * m.log(like({ message: matching($) }))', '/other/', '/secret/'],
  ["expect: ['ab'] !== matching($)", 'containing(matching(…))', "expect: ['ab'] !== containing(matching($))", '/c/', '/a/'],
  ["expect: ({ key: 'ab' }) !== containing($)", 'inspect(actual, { depth: null, maxArrayLength: null })', "const { inspect } = await import('node:util'); expect: inspect({ key: 'ab' }, { depth: null, maxArrayLength: null }) !== containing($)", "'c'", "'ab'"],
  ["expect: new URL('http://a/b') !== containing($)", 'String(actual)', "expect: String(new URL('http://a/b')) !== containing($)", "'/c'", "'/b'"],
  ['expect: new Date(0) !== matching($)', 'actual.toISOString()', 'expect: new Date(0).toISOString() !== matching($)', '/1971-01/', '/1970-01/'],
  ['expect: JSON.stringify(users) !== containing(like({ id: $ }))', 'JSON.parse', 'expect: JSON.parse(JSON.stringify(users)) !== containing(like({ id: $ }))', '2', '1'],
  ['when: m.save(load(users[0])); then: 0 * m.save(like({ id: $ }))', 'Put `await` before it', 'when: m.save(await load(users[0])); then: 0 * m.save(like({ id: $ }))', '2', '1'],
  ["const hash = (await import('node:crypto')).createHash('md5'); when: hash.update($); then: hash === equal(old(hash))", 'inside it', "const hash = (await import('node:crypto')).createHash('md5'); when: hash.update($); then: hash.digest('hex') === old(hash.copy().digest('hex'))", "''", "'a'"],
  ["expect: Buffer.from('ab') !== matching($)", 'new TextDecoder().decode(actual)', "expect: new TextDecoder().decode(Buffer.from('ab')) !== matching($)", '/c/', '/a/'],
  ["expect: new Response('ab') !== containing($)", 'await actual.text()', "expect: (await new Response('ab').text()) !== containing($)", "'c'", "'a'"],
  ['expect: grants !== containing($)', 'actual.keys()', 'expect: grants.keys() !== containing($)', "'guest'", "'admin'"],
  ['expect: grants !== like({ admin: $ })', "actual.get('admin')", "expect: grants.get('admin') !== $", '2', '1'],
  ['expect: users !== like({ id: $ })', 'containing(like(…))', 'expect: users !== containing(like({ id: $ }))', '2', '1'],
  ['expect: users[0] !== containing({ id: $ })', 'like({ … })', 'expect: users[0] !== like({ id: $ })', '2', '1'],
  ["expect: 'a1' !== containing($)", 'containing(String(part))', "expect: 'a1' !== containing(String($))", '2', '1'],
  ["expect: 'ab' !== containing($)", 'matching(/a/)', "expect: 'ab' !== matching($)", '/c/', '/a/'],
  ['expect: 1n !== approx($)', 'Number(actual)', 'expect: Number(1n) !== approx($)', '2', '1'],
  ["when: m.log('ab'); then: 0 * m.log($)", 'matching(/a/)', "when: m.log('ab'); then: 0 * m.log(matching($))", '/c/', '/a/'],
  ['when: m.log(error); then: 0 * m.log($)', 'instanceOf(Error)', 'when: m.log(error); then: 0 * m.log(instanceOf($))', 'Date', 'Error'],
  ['when: m.log(1); then: 0 * m.log(!equal($))', 'not(…)', 'when: m.log(1); then: 0 * m.log(not(equal($)))', '1', '2'],
  ['when: m.all(grants.keys()); then: 0 * m.all(containing($))', 'saved.push(...items)', 'const saved = []; m.all(_) >> answers((items) => saved.push(...items)); when: m.all(grants.keys()); then: saved !== containing($)', "'guest'", "'admin'"],
  ['when: m.log($); then: !m.log(1)', '`0 * …` in place of `!`', 'when: m.log($); then: 0 * m.log(1)', '2', '1'],
  ['m.log(_) >> 1; when: m.log($); then: m.log(1)', '`1 * …`', 'm.log(_) >> 1; when: m.log($); then: 1 * m.log(1)', '1', '2'],
  ['const isOne = (n) => { Object.is(n, 1) }; expect: $ !== satisfying(isOne)', '`return` its verdict', 'const isOne = (n) => { return Object.is(n, 1) }; expect: $ !== satisfying(isOne)', '2', '1'],
  ['const is = { one(n) { assert(n === 1) } }; expect: $ !== satisfying((n) => is.one(n))', 'in braces, without `return`', 'const is = { one(n) { assert(n === 1) } }; expect: $ !== satisfying((n) => { is.one(n) })', '2', '1'],
  ['expect: users[0] === satisfying((user) => user.id = $)', 'Write `===`', 'expect: users[0] === satisfying((user) => user.id === $)', '1', '2'],
  ['expect: !users.includes({ id: $ })', 'items !== containing(…)', 'expect: users !== containing({ id: $ })', '2', '1'],
  ['expect: !users.some((user) => user === { id: $ })', 'item === equal(…)', 'expect: !users.some((user) => user === equal({ id: $ }))', '2', '1'],
  ['expect: users !== [{ id: $ }]', 'actual !== equal(…)', 'expect: users !== equal([{ id: $ }])', '2', '1'],
  ['expect: !users.some((user) => { user.id === $ })', 'Put `return` before its verdict', 'expect: !users.some((user) => { return user.id === $ })', '2', '1'],
  ['expect: users.every((user) => { assert(user.id === $) })', 'verifyEach(items, (item) => { … })', 'expect: verifyEach(users, (user) => { assert(user.id === $) })', '1', '2'],
  ['expect: users.every(async (user) => user.id === $)', 'await verifyEach', 'expect: await verifyEach(users, async (user) => user.id === $)', '1', '2'],
  ['expect: users.forEach(async (user) => user.id === $)', 'await verifyEach', 'expect: await verifyEach(users, async (user) => user.id === $)', '1', '2'],
  ['const is = (user) => user.id === $; expect: users.forEach(is)', 'Write its callback in place', 'const is = (user) => user.id === $; expect: users.forEach((user) => is(user))', '1', '2'],
  ['when: users.forEach((user) => user.id === $); then: true', 'Wrap it in assert()', 'when: users.forEach((user) => assert(user.id === $)); then: true', '1', '2'],
  ['function has(id) { users.length === id } expect: has($)', 'Wrap it in assert()', 'function has(id) { assert(users.length === id) } expect: has($)', '1', '2'],
  ["function expectKey(key) { grants.has(key) } expect: expectKey($)", 'Put `return` before it', "function expectKey(key) { return grants.has(key) } expect: expectKey($)", "'admin'", "'guest'"],
  ['expect: users.length ?? 0 > $', '(a ?? 0) > 5', 'expect: (users.length ?? 0) > $', '0', '5'],
  ['expect: users.length === $ ? 1 : 2', 'parentheses around the choice', 'expect: users.length === ($ ? 1 : 2)', 'true', 'false'],
  ['expect: users.filter((user) => user.id === $)', '.length > 0', 'expect: users.filter((user) => user.id === $).length > 0', '1', '2'],
  ['expect: users.map((user) => user.id === $)', '.every(…)', 'expect: users.every((user) => user.id === $)', '1', '2'],
  ["expect: 'a'.matchAll($)", '[...it].length > 0', "expect: [...'a'.matchAll($)].length > 0", '/a/g', '/b/g'],
  ['expect: 1 < $ < 3', 'a < b && b < c', 'expect: 1 < $ && $ < 3', '2', '9'],
  ['expect: $ === 1 || 2', 'x === 1 || x === 2', 'expect: $ === 1 || $ === 2', '2', '9'],
  ['expect: $ !== NaN', '!Number.isNaN(x)', 'expect: !Number.isNaN($)', '1', 'NaN'],
  ['expect: !users.includes(like({ id: $ }))', 'xs === containing(…)', 'expect: !(users === containing(like({ id: $ })))', '2', '1'],
  ['when: request($); then: notThrown()', 'Put `await` before it', 'when: await request($); then: notThrown()', '200', '0'],
  ["when: throw error; then: thrown(Error, { message: $ })", 'thrown(Error, like({ … }))', "when: throw error; then: thrown(Error, like({ message: $ }))", "'secret'", "'other'"],
];

const withValue = (code: string, value: string) => feature(`${GIVEN} ${code.replaceAll('$', value)}`);

const ROWS = ADVICE.map(([mistake, says, mended, holds, fails]) => ({
  mistake,
  says,
  wrong: withValue(mistake, fails),
  holding: withValue(mended, holds),
  failing: withValue(mended, fails),
}));

const LOOK_UPS = [
  'expect: users.find((user) => user.id === 2)',
  'expect: users.at(5)',
  'expect: users?.find((user) => user.id === 2)',
  'const repository = { byId: (id) => users[id] }; expect: repository.byId(5)',
  'const byId = (id) => users[id]; expect: byId(5)',
  'expect: users.forEach(Boolean)',
  'when: m.save(1); then: m.save(1)',
].map((code) => withValue(code, ''));

@timeout(60_000)
export class AdviceSpec extends Specification {
  static cases = new Cases([
    ...new Set([...ROWS.flatMap(({ wrong, holding, failing }) => [wrong, holding, failing]), ...LOOK_UPS]),
  ]);

  static setupSpec() {
    this.cases.run();
  }

  'the advice for #mistake gives a check that works'(says: string, wrong: string, holding: string, failing: string) {
    const { cases } = AdviceSpec;

    expect: cases.messages(wrong) === containing(says);
    cases.verdict(holding) === 'passed';
    cases.failures(failing).length === 1;
    cases.failures(failing)[0].kind !== 'misuse';

    where: ({ mistake, says, wrong, holding, failing } = each(ROWS));
  }

  'a call that was meant as a check is not told to use void'(source: string) {
    expect: AdviceSpec.cases.verdict(source) === 'condition@2';
    AdviceSpec.cases.messages(source) === not(containing('void'));

    where: source = each(LOOK_UPS);
  }
}
