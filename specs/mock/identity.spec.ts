import { each } from 'tuvok';
import { type Case, Cases, members } from '../support/cases.js';
import { VerdictsSpec } from '../support/verdicts.js';
import { mocking } from './support.js';

/** The first feature starts a queue, which runs the jobs of the second in the first one's context. */
const afterStart = (body: string, start = '') =>
  `const shared = mock(), jobs = []; let own, timer;
  const enqueue = (job) => new Promise((done) => { jobs.push(() => done(job())); timer ??= setInterval(() => jobs.shift()?.(), 1) });
  ${members(`static async setupSpec() { ${start} } static cleanupSpec() { clearInterval(timer) }
  async 'starts'() { when: own = mock(); await enqueue(() => shared.send(0)); then: 1 * shared.send(0) }
  async 'it'() { ${body} }`)}`;

const sealed = (body: string) => mocking(`class P { #n = 1 } const a = new P(), b = new P();\n${body}`);

// prettier-ignore
const CASES: Case[] = [
  ['a forbidden call through what another feature started', afterStart(`when: await enqueue(() => shared.send(1)); then: 0 * shared.send(_)`), 'passed misuse@5', "work that 'starts' started"],
  ['the same, under a catch-all', afterStart(`when: await enqueue(() => shared.send(1)); then: 0 * _`), 'passed misuse@5'],
  ['the same, on a mock that the other feature made', afterStart(`given: 0 * own.send(_); expect: (await enqueue(() => own.send(1))) === undefined`), 'passed misuse@5'],
  ['a wanted call is not met by it', afterStart(`when: await enqueue(() => shared.send(1)); then: 1 * shared.send(1)`), 'passed interaction@5+misuse@5', 'setupSpec()'],
  ['nor does it get an answer', afterStart(`given: shared.send(_) >> 1; expect: (await enqueue(() => shared.send(1))) !== 1`), 'passed misuse@5'],
  ['such a call that no line is about', afterStart(`when: await enqueue(() => shared.send(1)); then: 0 * shared.send(2); _ * shared.send(_)`), 'passed passed'],
  ["a catch-all does not mean another feature's mock", afterStart(`when: await enqueue(() => own.send(1)); then: 0 * _`), 'passed passed'],
  ['a queue from setupSpec serves each feature', afterStart(`when: await enqueue(() => shared.send(1)); then: 1 * shared.send(1)`, 'await enqueue(() => {})'), 'passed passed'],
  ['private instances are counted by identity', sealed(`when: m.f(a); m.f(b); then: 1 * m.f(a); 1 * m.f(b)`), 'passed'],
  ['also inside an argument', sealed(`when: m.f({ id: a }); m.f({ id: b }); then: 1 * m.f({ id: a }); 1 * m.f(like({ id: b }))`), 'passed'],
  ['a missing call is too few', sealed(`when: m.f(a); then: 1 * m.f(a); 1 * m.f(b)`), 'interaction@2', 'Too few'],
  ['they are answered by identity', sealed(`given: m.f(_) >> 0; m.f(a) >> 1; expect: m.f(a) === 1 && m.f(b) === 0`), 'passed'],
  ['each of two is answered by its own line', sealed(`given: m.f(a) >> 1; m.f(b) >> 2; expect: m.f(a) === 1 && m.f(b) === 2`), 'passed'],
  ['one call with each is not two with one', sealed(`when: m.f(a); m.f(a); then: 1 * m.f(a); 1 * m.f(b)`), 'misuse@2', 'equal(x)'],
  ['a twin is not one too many', sealed(`when: m.f(a); m.f(b); then: 1 * m.f(a)`), 'passed'],
  ['a wanted one may be meant as equal', sealed(`when: m.f(a); then: 1 * m.f(b)`), 'misuse@2', 'equal(x)'],
  ['so may an answered one', sealed(`given: m.f(a) >> 1; expect: m.f(b) === undefined`), 'misuse@2', 'equal(x)'],
  ['equal() says that it is', sealed(`when: m.f(a); then: 1 * m.f(equal(b))`), 'passed'],
  ['and so does making it in place', sealed(`given: m.f(_) >> 0; m.f({ id: new P() }) >> 1; expect: m.f({ id: b }) === 1`), 'passed'],
  ['also to forbid it', sealed(`given: m.g(a) >> 1; when: m.f(a); m.g(a); then: 0 * m.f(new P())`), 'interaction@2', 'Too many'],
];

/** Whose call it is, and whose argument. */
export class IdentitySpec extends VerdictsSpec {
  static cases = new Cases(CASES.map(([, source]) => source));

  '#title'(title: string, source: string, verdict: string, says?: string) {
    expect: this.verifyCase(source, verdict, says);

    where: [title, source, verdict, says = undefined] = each(CASES);
  }
}
