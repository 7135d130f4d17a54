import { Specification, each, matching, timeout } from 'tuvok';
import { Cases } from '../support/cases.js';
import { mockingFromLineOne } from './support.js';

const NOTE = 'This call returned undefined, because the answer on line 1 is for other arguments';
const PLUGIN = "a plugin's format() threw [Error: broken]";

// Each feature answers `m.find(1)`, and calls `m.find(2)`.
const FAILURES = (
  [
    ['undefined itself', 'expect: m.find(2) === 5', true],
    ['a sum with it', 'const sum = m.find(2) + 1; expect: sum === 5', true],
    ['a text with it', 'const text = `Hello, ${m.find(2)}`; expect: text === "Hello"', true],
    ['a field', 'const user = { a: { name: m.find(2) } }; expect: user === equal({ a: { name: 5 } })', true],
    ['an entry', 'const map = new Map([[1, m.find(2)]]); expect: map === equal(new Map([[1, 5]]))', true],
    ['the callback of every', 'expect: [2].every((id) => m.find(id) === 5)', true],
    ['assert()', 'const got = m.find(2); expect: assert(got === 5)', true],
    ['fail()', 'when: fail(`got ${m.find(2)}`); then: true', true],
    ["another library's assertion", 'expect: nodeAssert.equal(m.find(2), 5)', true],
    ["an error's message", 'when: throw new Error(`no user ${m.find(2)}`); then: true', true],
    [
      "an error's cause",
      'when: try { m.find(2).name } catch (cause) { throw new Error("no", { cause }) } then: true',
      true,
    ],
    ['an error that thrown() did not expect', 'when: m.find(2).name; then: thrown(RangeError)', true],
    ['a thrown undefined', 'when: throw m.find(2); then: true', true],
    ['other values', 'm.find(2); const k = 4; expect: k === 5', false],
    ['a check that only spells undefined', 'm.find(2); const k = 4; expect: k === undefined', false],
    [
      'an unrelated error',
      'when: m.find(2); throw Object.assign(new Error("no"), { code: undefined }); then: true',
      false,
    ],
    ['a count', 'when: m.save(m.find(2)); then: 1 * m.save(5)', false],
  ] as const
).map(([what, body, isNoted]) => [what, mockingFromLineOne`m.find(1) >> 5; ${body}`, isNoted] as const);

const BROKEN = "autoCleanup(use({ format(v) { if (v === 7) throw new Error('broken'); } }), (remove) => remove());";

const PRINTED = [
  ['too many calls', 'when: m.save(7); then: 0 * m.save(_)'],
  ['calls in the wrong order', 'when: m.b(7); m.a(); then: 1 * m.a(); then: 1 * m.b(7)'],
  ['a matcher in a real call', 'when: m.save(7, _); then: true'],
  ['a value that thrown() did not expect', 'when: throw { code: 7 }; then: thrown(RangeError)'],
  ['both a diagram and a thrown value', 'const f = (code) => { throw { code }; }, k = 7; expect: f(k) === 1'],
].map(([what, body]) => [what, mockingFromLineOne`${BROKEN} ${body}`]);

/** The paragraphs that are added under a failure's own message. */
@timeout(60_000)
export class FailureNotesSpec extends Specification {
  static cases = new Cases([...FAILURES, ...PRINTED].map(([, source]) => source));

  static setupSpec() {
    this.cases.run();
  }

  'an unanswered call is blamed for #what: #isNoted'(source: string, isNoted: boolean) {
    expect: FailureNotesSpec.cases.verdict(source)[0] === matching(/^fails: (condition|exception|interaction) /);
    FailureNotesSpec.cases.messages(source).includes(NOTE) === isNoted;

    where: [what, source, isNoted] = each(FAILURES);
  }

  'a format plugin that throws is reported once for #what'(source: string) {
    expect: FailureNotesSpec.cases.messages(source).split(PLUGIN).length === 2;

    where: [what, source] = each(PRINTED);
  }
}
