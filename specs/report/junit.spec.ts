import { SaxesParser } from 'saxes';
import { Specification, containing, equal } from 'tuvok';
import { junit } from '../../src/report/junit.js';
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
  row,
  skipped,
  subtest,
} from './fixtures.js';

function parse(xml: string) {
  const elements: { name: string; attributes: Record<string, string>; text: string }[] = [];
  const opened: typeof elements = [];
  const parser = new SaxesParser();
  parser.on('opentag', ({ name, attributes }) => {
    elements.push({ name, attributes, text: '' });
    opened.push(elements.at(-1)!);
  });
  parser.on('text', (text) => void (opened.length > 0 && (opened.at(-1)!.text += text)));
  parser.on('closetag', () => void opened.pop());
  parser.write(xml).close();
  return (name: string) => elements.filter((element) => element.name === name);
}

export class JunitSpec extends Specification {
  'a whole report'() {
    const results = [
      failed('adds up', {
        blocks: [{ label: 'expect', description: 'a total' }],
        row: row(0, { n: '1' }),
        failures: [failure({ block: 0 }), failure({ message: 'a < b', line: 10, context: ["subtest 'b'"] })],
        subtests: [subtest('b', { status: 'failed' })],
        output: 'printed',
      }),
      skipped('pays', 'offline'),
      passed('rounds', { retries: [[failure({ message: 'late' })]], checks: [CHECK] }),
      passed('ships', { spec: 'PostSpec' }),
    ];
    expect: render(junit, report(results, { errors: [LOAD_ERROR], summary: { seed: 7 } })) ===
      `<?xml version="1.0" encoding="UTF-8"?>
<testsuites name="tuvok" tests="5" failures="1" errors="1" skipped="1" time="0.041">
  <testsuite name="bad.spec.ts" file="bad.spec.ts" tests="1" failures="0" errors="1" skipped="0" time="0.000">
    <testcase name="Could not load bad.spec.ts" classname="bad.spec.ts.errors" file="bad.spec.ts" line="4" time="0.000">
      <error message="Unexpected token" type="load">Unexpected token

at bad.spec.ts:4:5</error>
    </testcase>
    <system-err>shuffled with --seed 7</system-err>
  </testsuite>
  <testsuite name="cart.spec.ts::CartSpec" file="cart.spec.ts" tests="3" failures="1" errors="0" skipped="1" time="0.006">
    <testcase name="adds up" classname="cart.spec.ts.CartSpec" file="cart.spec.ts" line="7" time="0.002">
      <failure message="total === 40" type="condition">expect: a total
where: n = 1

total === 40
|     |
30    false

at cart.spec.ts:9:13

in subtest 'b'
a &lt; b

at cart.spec.ts:10:13</failure>
      <system-out>printed

subtest b: failed</system-out>
    </testcase>
    <testcase name="pays" classname="cart.spec.ts.CartSpec" file="cart.spec.ts" line="7" time="0.002">
      <skipped message="offline">offline</skipped>
    </testcase>
    <testcase name="rounds" classname="cart.spec.ts.CartSpec" file="cart.spec.ts" line="7" time="0.002">
      <flakyFailure message="late" type="condition"><stackTrace>late

at cart.spec.ts:9:13</stackTrace></flakyFailure>
      <system-out>check at cart.spec.ts:8
n &gt; 0
| |
1 true</system-out>
    </testcase>
  </testsuite>
  <testsuite name="cart.spec.ts::PostSpec" file="cart.spec.ts" tests="1" failures="0" errors="0" skipped="0" time="0.002">
    <testcase name="ships" classname="cart.spec.ts.PostSpec" file="cart.spec.ts" line="7" time="0.002"/>
  </testsuite>
</testsuites>
`;
  }

  'rows of one name stay apart, for GitLab would keep only the first'() {
    const all = parse(render(junit, report([passed('a'), failed('a'), passed('a (2)'), passed('a')])));
    const names = ['a', 'a (2)', 'a (2) (2)', 'a (3)'];
    expect: all('testcase').map(({ attributes }) => attributes.name) === equal(names);
  }

  'an empty shard is a valid document'() {
    expect: parse(render(junit, report([])))('testsuites')[0].attributes.tests === '0';
  }

  "users' text stays text"() {
    const xml = render(junit, reportOf(HOSTILE));
    const all = parse(xml);
    expect: ['testcase', 'failure', 'error', 'skipped', 'img'].map((name) => all(name).length) ===
      equal([4, 1, 1, 1, 0]);
    all('testcase')[1].attributes.name === containing('<img src=x>&amp;"\' ]]> # SKIP \\ %0A,: \\x00', '\\n::error::x');
    all('system-out')[0].text === containing('\n::error::x\n', '##[error]z');
    controlsIn(xml).length === 0;
    commandsIn(xml).length === 0;
  }
}
