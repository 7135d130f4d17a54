import { each } from 'tuvok';
import { mocking } from '../mock/support.js';
import { type Case, Cases, feature, members, text } from '../support/cases.js';
import { VerdictsSpec } from '../support/verdicts.js';

const NEVER = 'new Promise(() => {})';
const timed = (body: string) => feature(body, "@timeout(40) async 'it'()");

// prettier-ignore
const CASES: Case[] = [
  ['a predicate has a diagram', feature(`const box = { w: 8, d: 11 }; expect: box === satisfying((it) => it.w * it.d < 50)`), 'condition@1', '88'],
  ['a predicate with branches has that of its last return', feature(`expect: 7 === satisfying((n) => { if (n < 0) return n * 2 > 0; return n * 3 > 50; })`), 'condition@1', '21'],
  ["a matcher's test has a diagram", feature(`const small = matcher({ name: 'small', test: (n) => n * n < 50 }); expect: 9 === small`), 'condition@1', '81'],
  ["a predicate has a diagram as a mock's argument", mocking(`when: m.put({ w: 8, d: 11 }); then: 1 * m.put(satisfying((it) => it.w * it.d < 50))`), 'interaction@1', '88'],
  ['a predicate still consults matchers', feature(`expect: [1] === satisfying((it) => it === equal([1]))`), 'passed'],
  ['the callback of some still consults matchers', feature(`const one = like({ n: 1 }); expect: ![{ n: 1 }].some((it) => it === one)`), 'condition@1', 'at index 0'],

  ['the right call on the wrong mock', mocking(`when: n.put(2); then: 1 * m.put(2)`), 'interaction@1', 'made on another mock:\n  n.put(2)'],
  ['the other callback', mocking(`when: n('declined'); then: 1 * m('paid')`), 'interaction@1', "Calls on other mocks:\n  n('declined')"],
  ['every unmet count', mocking(`when: m.f(); then: 1 * m.g();\n1 * m.h() >> 5;\nthen: 1 * n.f()`), 'interaction@1+interaction@2+interaction@3'],
  ['a met count after an unmet one', mocking(`when: m.f(); then: 1 * m.g();\n1 * m.f()`), 'interaction@1'],
  ['conditions between counts are left out', mocking(`when: 'f'; const r = m.f(); then: 1 * m.g();\nr.id === 1;\nand: 'more';\n1 * m.h()`), 'interaction@1+interaction@4'],
  ['and checked when the counts hold', mocking(`when: 'f'; const r = m.f(); then: 1 * m.f();\nr === 1;\n0 * m.h()`), 'condition@2'],
  ['nothing runs after the last count', mocking(`when: m.f(); then: 1 * m.g();\n1 * m.f();\nfail('reached')`), 'interaction@1'],
  ['a later count that depends on the missing call', mocking(`let made; m.open() >> answers(() => (made = mock())); when: m.f(); then: 1 * m.open();\n1 * made.close();\n1 * m.g(made.id)`), 'interaction@1'],
  ['a condition with an effect still runs', mocking(`const q = [1, 2]; when: m.g(2); then: 1 * m.f();\nq.shift() === 1;\n1 * m.g(q[0])`), 'interaction@1'],
  ['counts in a callback end the search', mocking(`when: m.g(2); then: 1 * m.f();\nverifyAll(() => { 1 * m.g(2); });\n0 * _`), 'interaction@1'],
  ['printing a mock uses up none of its answers', feature(`const r = mock(Response); r.status >> returns(500, 200); expect: r !== satisfying((it) => { it === null; });\nr.status === 200`), 'condition@2', '[mock r]'],
  ['a surplus beside an unmet count', mocking(`when: n.f(); m.f(); then: 1 * m.g();\n0 * n.f()`), 'interaction@1+interaction@2'],
  ['a near miss is not also a surplus', mocking(`when: m.f(2); then: 1 * m.f(1);\n0 * _`), 'interaction@1'],
  ['equal calls share a line', mocking(`when: for (let i = 0; i < 60; i++) m.f(i % 2 ? 'a' : { b: 1 }); m.f('stray'); then: 1 * m.f(_)`), 'interaction@1', "m.f('stray')"],
  ['calls that only print alike do not', mocking(`when: for (let i = 0; i < 20; i++) m.f('x'.repeat(300) + (i === 9 ? 'odd' : '')); then: 0 * m.f(_)`), 'interaction@1', 'xxodd'],
  ['a forbidden part of a long argument', mocking(`when: m.f('x '.repeat(200) + 'token=hunter2'); then: 0 * m.f(containing('token='))`), 'interaction@1', 'hunter2'],

  ['a timeout is at the await that hung', timed(`when: await 1;\nconst x = String(await ${NEVER});\nthen: x === ''`), 'timeout@2', `It was still at \`await ${NEVER}\``],
  ['of two in one statement, at the outer', timed(`const hang = () => ${NEVER}; expect: await hang(\nawait 1)`), 'timeout@1', 'await hang('],
  ['and shows what it waits on', timed(`const queue = { running: 4, drained: () => ${NEVER} }; expect: await queue.drained()`), 'timeout@1', 'queue = { running: 4, '],
  ['a field too', members(`queue = { running: 4 }; wait(_queue) { return ${NEVER}; } @timeout(40) async 'it'() { expect: await this.wait(this.queue) }`), 'timeout@1', 'this.queue = { running: 4 }'],
  ['or at a loop', timed(`async function* endless() { await ${NEVER}; }\nexpect: for await (const x of endless()) x === 1`), 'timeout@2'],
  ['also in its second turn', timed(`async function* once() { yield 1; await ${NEVER}; }\nexpect: outer: for await (const x of once()) {\nawait x === 1; continue outer; }`), 'timeout@2'],
  ['never at one that has ended', timed(`await using stuck = { [Symbol.asyncDispose]: () => ${NEVER} };\n{ await using inner = stuck; await Promise.resolve(); } expect: [1].length === 1`), 'timeout@1'],
  ['a loop over nothing iterable names it', feature(`const page = { items: {} }; when: for await (const x of page.items) void x; then: thrown(TypeError, 'page.items is not')`), 'passed'],
  ['or in a fixture', members(`async setup() {\nawait ${NEVER}; }\n@timeout(40) 'it'() { expect: [1].length === 1; }`), 'timeout@2', 'setup()'],
  [
    'a rejection does not also blame the counts',
    mocking(text`
      when: 'begun'; const result = (async () => { m.f(); throw new Error('gave up'); })();
      await new Promise((done) => setImmediate(done));
      then: 1 * m.f();
      (await result) === 'ok';
    `),
    'exception@1',
  ],
  ['clean-up is still heard after a timeout', timed(`expect: await ${NEVER};\ncleanup: throw new Error('stuck')`), 'timeout@1+exception@2'],
  ['one misuse in a loop is one failure', mocking(`when: for (let i = 0; i < 20; i++) try { m.f(_); } catch {} then: 0 * n.f()`), 'misuse@1'],

  ["a fetch response's body", feature(`const res = Response.json({ error: 'no such order' }, { status: 404 }); expect: res.ok`), 'condition@1', 'no such order'],
  ['the start of a body without end', feature(`const res = new Response(new ReadableStream({ start: (it) => it.enqueue(Buffer.from('ping')) })); expect: !res.ok`), 'condition@1', 'ping…'],
  ['a body that was read', feature(`const res = new Response('x'); await res.text(); expect: !res.ok`), 'condition@1', '<already read>'],
  ['an error of another class of that name', feature(`const define = () => class Late extends Error {}; when: throw new (define())(); then: thrown(define())`), 'condition@1', 'same name, Late'],
];

export class OneCauseSpec extends VerdictsSpec {
  static cases = new Cases(CASES.map(([, source]) => source));

  '#title'(source: string, verdict: string, says?: string) {
    expect: this.verifyCase(source, verdict, says);
    where: [title, source, verdict, says = undefined] = each(CASES);
  }
}
