import { setTimeout as sleep } from 'node:timers/promises';
import { Specification, containing, each, equal, eventually, matching, table } from 'tuvok';
import type { Failure } from '../../src/model/report.js';
import { pretty } from '../../src/report/pretty/reporter.js';
import {
  CHECK,
  HOSTILE,
  LOAD_ERROR,
  commandsIn,
  controlsIn,
  failed,
  failure,
  open,
  passed,
  render,
  report,
  reportOf,
  row,
  skipped,
  subtest,
} from './fixtures.js';

const numbered = (count: number) => Array.from({ length: count }, (_, index) => `line ${index + 1}\n`).join('');

export class PrettySpec extends Specification {
  'a run that passes takes two lines'() {
    expect: render(pretty, report([passed('adds up')])) === '1 file in 41 ms\n1 passed, 0 failed, 0 skipped\n';
  }

  'a failure tells its story up to the failing block'() {
    const result = failed('adds up', {
      blocks: [
        { label: 'given', description: 'a cart' },
        { label: 'when' },
        { label: 'and', description: 'it is paid' },
        { label: 'then', description: 'the total is due' },
        { label: 'and', description: 'never reached' },
      ],
      row: row(1, { price: '15', item: "'book'" }),
      output: 'one\r\n\x1b[32mtwo\x1b[0m\n',
      retries: [[failure({ context: ["subtest 'b'"] })]],
      subtests: [subtest('a'), subtest('b', { status: 'failed' })],
      failures: [failure({ block: 3, context: ["subtest 'b'"], locals: [{ name: 'total', value: '30' }] })],
    });
    expect: render(pretty, report([result])) ===
      `✗ CartSpec › adds up

  given   a cart
  when    it is paid
  then    the total is due
  where   price = 15, item = 'book'

  in subtest 'b'
    total === 40
    |     |
    30    false

    at cart.spec.ts:9:13

  locals  total = 30

  output  │ one
          │ two
  note    1 of 2 subtests failed
          this was the last of 2 tries
  rerun   npx tuvok 'cart.spec.ts::CartSpec::adds up'

1 file in 41 ms
0 passed, 1 failed, 0 skipped
`;
  }

  'a failure that repeats is printed once'() {
    const again = [failure(), failure(), failure()];
    const text = render(
      pretty,
      report([failed('adds up', { failures: again }), failed('rounds', { failures: again })]),
    );
    expect: text.split('total === 40').length === 2;
    text.includes('(3 times)');
    text.includes('✗ CartSpec › rounds\n  failed in the same way as CartSpec › adds up\n');
  }

  'of many failures at one place, the later ones keep their values on a line each'() {
    const failures = [1, 2, 3, 4, 5, 6].map((n) =>
      failure({
        context: [`subtest ${n}`],
        values: [
          { source: 'total', value: `${n}0` },
          { source: 'total === 40', value: 'false' },
        ],
      }),
    );
    const text = render(pretty, report([failed('adds up', { failures })]));
    expect: text.includes('in subtest 5\n');
    text.includes('\n    subtest 6 › total = 60\n');
  }

  'each try that failed differently is shown, and those that failed alike once'() {
    const [busy, last] = [failure({ message: 'the port is busy' }), failure({ message: 'no answer' })];
    const text = render(pretty, report([failed('connects', { failures: [last], retries: [[busy], [last], [busy]] })]));
    expect: text.includes('in tries 1, 3\n    the port is busy');
    !text.includes('try 2');
  }

  'a failure is written as it happens'() {
    const { reporter, written } = open(pretty);
    when: reporter.result?.(failed('adds up'));
    then: written.join('') === containing('✗ CartSpec › adds up');
  }

  'a stack is shown when it adds something'(stack: string[], shown: string[]) {
    const text = render(pretty, report([failed('x', { failures: [failure({ stack })] })]));
    expect: text.match(/(?<=^ {4}at ).*/gm)?.slice() === equal(shown);
    where: table`
      stack                                                || shown
      []                                                   || ['cart.spec.ts:9:13']
      ['x (cart.spec.ts:9:20)']                            || ['cart.spec.ts:9:13']
      ['h (cart.spec.ts:9:13)', 'x (cart.spec.ts:20:5)']   || ['h (cart.spec.ts:9:13)', 'x (cart.spec.ts:20:5)']
      ['h (cart.spec.ts:9:20)', 'x (cart.spec.ts:20:5)']   || ['cart.spec.ts:9:13', 'x (cart.spec.ts:20:5)']
      ['pay (cart.ts:3:1)']                                || ['cart.spec.ts:9:13', 'pay (cart.ts:3:1)']
    `;
  }

  'a failure of kind #kind shows its line of source: #shown'(kind: Failure['kind'], shown: string[]) {
    const run = report([failed('x', { failures: [failure({ kind, line: 2 })] })]);
    const text = render(pretty, run, { source: () => 'before();\r\n  pay();\r\nafter();' });
    expect: text.split('\n').filter((line) => line.includes('();')) === equal(shown);
    where: table`
      kind        || shown
      'exception' || ['    2 │ pay();']
      'misuse'    || ['    2 │ pay();']
      'condition' || []
    `;
  }

  'sentences wrap between words on a terminal, and never in a pipe'() {
    const message = 'This assigns, and does not compare. Write === instead.';
    const run = report([failed('x', { failures: [failure({ kind: 'misuse', message })] })]);
    expect: render(pretty, run, { columns: 30 }) ===
      containing('\n    This assigns, and does not\n    compare. Write ===\n    instead.\n');
    render(pretty, run) === containing(message);
  }

  'a failure of the whole run names no place'() {
    const error = failure({ kind: 'exception', message: 'No worker.', file: '.', line: 1, column: 1 });
    expect: render(pretty, report([], { errors: [error] })).startsWith(
      '✗ Error outside any feature\n\n    No worker.\n\n0 files',
    );
  }

  'an error outside features is plain to see beside "0 failed"'() {
    expect: render(pretty, report([passed('adds up')], { errors: [LOAD_ERROR] })) ===
      `✗ Could not load bad.spec.ts

    Unexpected token

    at bad.spec.ts:4:5

  rerun   npx tuvok bad.spec.ts

1 file in 41 ms
✗ 1 error outside any feature: the run failed
1 passed, 0 failed, 0 skipped
`;
  }

  'skips, flaky passes, warnings and notes close the run'() {
    const rows = [1, 2, 3, 4, 5, 6].map((n) => skipped(`ships ${n}`, 'offline', { feature: 'ships #n' }));
    const results = [
      ...rows,
      skipped('pays', 'offline'),
      skipped('refunds', null),
      passed('rounds', { retries: [[failure()]], subtests: [subtest('up', { status: 'skipped', reason: 'later' })] }),
    ];
    const warnings = [{ message: 'left a timer running', culprit: 'cart.spec.ts' }];
    const summary = { seed: 7, foreignFiles: 2, stopped: 'Ctrl-C', focused: true as const };
    expect: render(pretty, report(results, { warnings, summary })) ===
      `○ skipped: offline
    CartSpec › ships #n (6 times)
    CartSpec › pays
○ skipped: no reason given
    CartSpec › refunds
○ skipped: later
    CartSpec › rounds › up

! CartSpec › rounds  flaky: passed on try 2

  in try 1
    total === 40
    |     |
    30    false

    at cart.spec.ts:9:13

! cart.spec.ts: left a timer running

1 file in 41 ms
1 flaky
stopped early: Ctrl-C
narrowed by @only
2 files left to another runner
shuffled with --seed 7
1 passed, 0 failed, 8 skipped
`;
  }

  '-v lists every feature and subtest'() {
    const results = [
      passed('adds up', { durationMs: 1500, subtests: [subtest('is even', { params: { i: '2' } })] }),
      skipped('pays', 'offline'),
      passed('ships', { file: 'post.spec.ts', spec: 'PostSpec' }),
    ];
    expect: render(pretty, report(results), { verbosity: 1 }) ===
      `CartSpec  cart.spec.ts
  ✓ adds up  1.5 s
    ✓ is even [i: 2]
  ○ pays  offline

PostSpec  post.spec.ts
  ✓ ships

2 files in 41 ms
2 passed, 0 failed, 1 skipped
`;
  }

  'logged checks are shown with their lines and values'() {
    expect: render(pretty, report([passed('counts', { checks: [CHECK] })])) ===
      `✓ CartSpec › counts

  ✓ cart.spec.ts:8
    n > 0
    | |
    1 true

1 file in 41 ms
1 passed, 0 failed, 0 skipped
`;
  }

  'output is bounded, unless -vv'() {
    const run = report([failed('prints', { output: numbered(100) + 'x'.repeat(600) })]);
    const [bounded, whole] = [0, 2].map((verbosity) => render(pretty, run, { verbosity }));
    expect: bounded === matching(/│ line 10\n +… 61 more lines; -vv shows all\n +│ line 72\n/);
    bounded === matching(/│ x{500}… 100 more characters; -vv shows all\n/);
    whole.match(/│ line/g)?.length === 100;
    whole === containing('x'.repeat(600));
  }

  'spans become colours, and the last line is one piece'() {
    const spans: Failure['spans'] = [
      [0, 5, 'pair0'],
      [3, 7, 'actual'],
      [21, 23, 'pair0'],
      [90, 99, 'dim'],
    ];
    const run = report([failed('adds up', { failures: [failure({ spans })] })]);
    const text = render(pretty, run, { colour: true });
    expect: text === containing('    \x1b[36mtotal\x1b[0m === 40\n    |     |\n    \x1b[36m30\x1b[0m    false\n');
    text.endsWith('\n\x1b[1;31m0 passed, 1 failed, 0 skipped\x1b[0m\n');
    text.replace(/\p{Cc}\[[\d;]*m/gu, '') === render(pretty, run);
  }

  "users' text drives neither the terminal nor a CI log"(verbosity: number) {
    const text = render(pretty, reportOf(HOSTILE), { verbosity });
    expect: controlsIn(text).length === 0;
    commandsIn(text).length === 0;
    text === containing('\\x00\\x1b[2J\\r\\x9b\\u2028\\u202e\\ud800');
    where: verbosity = each([0, 2]);
  }

  async 'a terminal gets a live line, drawn by the clock and erased at the end'() {
    const { reporter, written } = open(pretty, { columns: 40 });
    when: reporter.start?.({ files: ['a', 'b'] });
    for (let n = 0; n < 1000; n++) reporter.result?.(passed('x'));
    reporter.fileDone?.('a');
    then: written.length === 0;
    await eventually(() => written.length > 0);
    written[0] === matching(/^\r.\[K━{7}─{8} {2}✓ 1000 {2}1\/2 files {2}\d s$/);
    when: await reporter.end?.(report([]));
    then: written.at(-2) === '\r\x1b[K';
  }

  async 'there is no live line with #context'(context: object) {
    const { reporter, written } = open(pretty, context);
    when: reporter.start?.({ files: ['a'] });
    await sleep(150);
    then: written.length === 0;
    where: context = each([{ columns: undefined }, { columns: 80, live: false }, { columns: 10 }]);
  }
}
