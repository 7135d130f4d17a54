import fc from 'fast-check';
import { Parser, type FinalResults, type Result } from 'tap-parser';
import { Specification, assert, equal, like } from 'tuvok';
import type { Report } from '../../src/model/report.js';
import { tap } from '../../src/report/tap.js';
import {
  CHECK,
  HOSTILE,
  LOAD_ERROR,
  commandsIn,
  controlsIn,
  failed,
  failure,
  passed,
  render,
  report,
  reportOf,
  skipped,
  subtest,
} from './fixtures.js';

function readBack(run: Report) {
  const read = { points: [] as Result[], nested: [] as Result[], extra: [] as string[], final: {} as FinalResults };
  const parser = new Parser({ strict: true }, (final) => (read.final = final));
  parser.on('assert', (point) => read.points.push(point));
  parser.on('extra', (line) => read.extra.push(line));
  parser.on('child', (child) => child.on('assert', (point: Result) => read.nested.push(point)));
  parser.end(render(tap, run));
  return read;
}

export class TapSpec extends Specification {
  'a whole report'() {
    const fault = failure({ expected: '40', actual: '30' });
    const results = [
      failed('adds up', { failures: [fault, failure({ message: 'too' })], output: 'printed\n' }),
      skipped('pays #1', 'offline'),
      passed('rounds', {
        retries: [[failure({ message: 'late' })]],
        checks: [CHECK],
        subtests: [subtest('up', { params: { n: '1' } }), subtest('down', { status: 'skipped', reason: 'later' })],
      }),
    ];
    expect: render(tap, report(results, { warnings: [{ message: 'a timer is left' }] })) ===
      `TAP version 14
1..3
not ok 1 - cart.spec.ts::CartSpec::adds up
  ---
  message: |-
    total === 40
    |     |
    30    false
  kind: "condition"
  at:
    file: "cart.spec.ts"
    line: 9
    column: 13
  expected: "40"
  actual: "30"
  others:
    - message: "too"
      kind: "condition"
      at:
        file: "cart.spec.ts"
        line: 9
        column: 13
  output: "printed\\n"
  ...
ok 2 - cart.spec.ts::CartSpec::pays \\#1 # SKIP offline
# Subtest: cart.spec.ts::CartSpec::rounds
    ok 1 - up [n: 1]
    ok 2 - down # SKIP later
    1..2
ok 3 - cart.spec.ts::CartSpec::rounds
  ---
  flaky: true
  retries:
    - try: 1
      message: "late"
      kind: "condition"
      at:
        file: "cart.spec.ts"
        line: 9
        column: 13
  checks:
    - at: "cart.spec.ts:8"
      check: |-
        n > 0
        | |
        1 true
  ...
# warning: a timer is left
# 1 passed, 1 failed, 1 skipped
`;
  }

  'an error outside features fails the stream'() {
    expect: readBack(report([passed('a')], { errors: [LOAD_ERROR] })).final === like({ ok: false, pass: 1, fail: 1 });
  }

  'a failed subtest is read as one, and those of a pending feature fail nothing'() {
    const subtests = [subtest('a'), subtest('b', { status: 'failed', failures: [failure({ message: 'no' })] })];
    const { nested } = readBack(report([failed('x', { subtests })]));
    expect: nested.map(({ ok, name, diag }) => `${ok} ${name} ${diag?.message}`).join() ===
      'true a undefined,false b no';
    readBack(report([skipped('x', 'pending', { subtests })])).final.ok;
  }

  'a name cannot turn a failure into a skip or a to-do'() {
    const { points, final } = readBack(report([failed('a # SKIP'), failed('b \\# TODO')]));
    expect: final === like({ ok: false, fail: 2, skip: 0, todo: 0 });
    points[1].name === 'cart.spec.ts::CartSpec::b \\# TODO';
  }

  "users' text stays text"() {
    const { points, extra } = readBack(reportOf(HOSTILE));
    const text = render(tap, reportOf(HOSTILE));
    expect: points.map(({ ok, skip }) => (skip ? 'skip' : ok)) === equal([false, 'skip', true, false]);
    points[0].diag === like({ message: HOSTILE, output: HOSTILE, expected: HOSTILE });
    extra.length === 0;
    controlsIn(text).length === 0;
    commandsIn(text).length === 0;
  }

  'any message is read back as it was'() {
    const unit = fc.constantFrom(...'\n\n\n  \t\r#:-|>"\'\\{&*!%a\x85\xa0\ufeff', '...', '---', 'ok 1', '1..1', '😀');
    const readsBack = (message: string) => {
      const { points, extra } = readBack(report([failed('a', { failures: [failure({ message })] })]));
      assert(points.length === 1 && extra.length === 0);
      assert(points[0].diag.message === message);
    };
    expect: assert(!fc.check(fc.property(fc.string({ unit }), readsBack), { seed: 14, numRuns: 1000 }).failed);
  }
}
