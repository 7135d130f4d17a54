import { Specification, containing, each, equal, timeout } from 'tuvok';
import { Cases } from '../support/cases.js';
import { mocking } from './support.js';

const STORE = 'class Store { save() {} } const store = mock(Store);';

const WARNED = [
  [
    'when: m.onClick({}); then: 0 * m.onClick()',
    'm.onClick({}) has 1 argument. To forbid that too, end the arguments with `..._`',
  ],
  ['given: 0 * m.log(1); expect: m.log(1, 2) === undefined', 'has 2 arguments'],
  [
    'const command = (id) => ({ id, run() {} }); when: m.send(command(1)); then: 0 * m.send(command(1))',
    'holds other functions',
  ],
  ["when: m.warn('a'); then: 0 * m.warn(_, _)", 'write `..._` in place of the last `_`s'],
  [`${STORE} when: store.save(); then: 0 * store.svae()`, 'the class has no `svae`'],
  ['when: ((app) => app.handle())(m); then: 0 * m(..._)', 'write its type out'],
  ['const find = () => Promise.resolve(null); expect: find() !== null', 'holds for any promise'],
  ['const query = () => null; expect: query() !== undefined', 'holds because the value is null'],
  ['const click = async () => {}; when: click(); then: true', 'is not awaited'],
  ["expect: 'password=1' !== containing('password', 'token')", '"not all of these"'],
  ["expect: ['sid=1'] !== containing('sid=')", 'containing(containing(…))'],
  ['expect: [{ id: 1, name: 2 }] !== containing({ id: 1 })', 'containing(like(…))'],
].map(([body, says]) => [mocking`${body}`, says]);

const QUIET = [
  'when: m.f(1); then: 1 * m.f(1); 0 * m.f()',
  'when: m.f(2, 3); then: 0 * m.f(1)',
  'when: m.f(1); then: 0 * m.f(1, 2)',
  'when: m.f(null, 1); then: 0 * m.f(satisfying((it) => it.id === 1))',
  'when: m.get(); then: 0 * m.set(..._)',
  "expect: ['superadmin'] !== containing('admin')",
  'const start = async () => {}; when: void start(); then: true',
].map((body) => mocking`${body}`);

/** Checks that hold, but hardly for the reason that their author had in mind. */
@timeout(60_000)
export class WarningsSpec extends Specification {
  static cases = new Cases([...WARNED.map(([source]) => source), ...QUIET]);

  static setupSpec() {
    this.cases.run();
  }

  'one says that #says'(source: string, says: string) {
    expect: WarningsSpec.cases.verdict(source) === equal(['passes']);
    WarningsSpec.cases.warnings(source) === equal([containing(says)]);

    where: [source, says] = each(WARNED);
  }

  'none comes where the line is plainly meant'(source: string) {
    expect: WarningsSpec.cases.verdict(source) === equal(['passes']);
    WarningsSpec.cases.warnings(source) === equal([]);

    where: source = each(QUIET);
  }
}
