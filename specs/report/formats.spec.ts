import { Specification, containing, each, equal, table, timeout } from 'tuvok';
import { REPORTER_NAMES, isMachineFormat, loadReporter } from '../../src/report/formats.js';
import { json } from '../../src/report/json.js';
import { duration } from '../../src/report/wording.js';
import { Project } from '../support/project.js';
import { HOSTILE, commandsIn, controlsIn, passed, render, report, reportOf } from './fixtures.js';

export class FormatsSpec extends Specification {
  'every format but pretty is for machines'() {
    expect: REPORTER_NAMES.filter(isMachineFormat).join() === 'json,junit,tap,github,html';
  }

  'json reads back as the report'(size: number) {
    const run = size < 0 ? reportOf(HOSTILE) : report(Array.from({ length: size }, (_, n) => passed(`row ${n}`)));
    const text = render(json, run);
    expect: JSON.parse(text) === equal(run);
    controlsIn(text).length === 0;
    commandsIn(text).length === 0;
    where: size = each([-1, 0, 1, 1000]);
  }

  async '#name reports a run without results'(name: string) {
    expect: render(await loadReporter(name), report([])).endsWith('\n');
    where: name = each(REPORTER_NAMES);
  }

  async '#name does not show a stopped run as a pass'(name: string, mark: string) {
    const stopped = report([passed('a')], { summary: { stopped: 'SIGTERM' } });
    expect: render(await loadReporter(name), stopped) === containing(mark, 'The run was stopped early: SIGTERM');
    where: table`
      name     || mark
      'junit'  || 'errors="1"'
      'tap'    || 'not ok 2'
      'github' || '::error'
    `;
  }

  '#ms ms read as #text'(ms: number, text: string) {
    expect: duration(ms) === text;
    where: table`
      ms     || text
      0.4    || '0 ms'
      999.6  || '1.0 s'
      59990  || '1 min 0 s'
      125000 || '2 min 5 s'
    `;
  }
}

const SPEC = `import { Specification, retry, skip, subtest, table } from 'tuvok';
let tries = 0;
class ShopSpec extends Specification {
  "it's #n, $HOME"(n) {
    when: console.log('printed-' + n * 21);
    then: n === 1;
    where: table\`
      n
      1
      2
    \`;
  }
  @skip('no-licence') 'is skipped'() { expect: tries === 9; }
  @retry(1) 'is flaky'() { expect: ++tries * 111 === 222; }
  'has subtests'() { expect: subtest('is-odd', () => tries === 9); }
}
`;

@timeout(60_000)
export class RealRunSpec extends Specification {
  project = new Project({ 'shop.spec.js': SPEC });

  'rows, skips, retries, subtests, output and checks reach #name'(name: string) {
    const { status, stdout } = this.project.tuvok(['--reporter', name, '--log-checks']);
    expect: status === 1;
    stdout === containing("it's 2", 'no-licence', 'is-odd', 'printed-42', '222');
    /flaky(?:Failure|: |":true)/.test(stdout);
    where: name = each(REPORTER_NAMES);
  }

  'the printed command runs just that row again'() {
    const [, quoted] = /npx tuvok '(.*it.*)'\n/.exec(this.project.tuvok().stdout) ?? [];
    const { results } = this.project.report([quoted.replaceAll("'\\''", "'")]);
    expect: results.map(({ name }) => name).join() === "it's 2, $HOME";
  }

  'merged shards equal one whole run'() {
    const other = (name: string) => `import { Specification } from 'tuvok';
class ${name} extends Specification { 'holds'() { expect: Date.now() > 0; } }`;
    const timeless = (text: string) => JSON.parse(text, (key, value) => (key === 'durationMs' ? 0 : value));
    given: this.project.write({
      'Z.spec.js': other('Z'),
      'a.spec.js': other('A'),
      'bad.spec.js': `${other('B')} {`,
      'theirs.spec.js': 'test();',
    });
    when: for (const n of [1, 2]) this.project.tuvok(['--shard', `${n}/2`, '--reporter', `json=${n}.json`]);
    const merged = this.project.tuvok(['merge', '2.json', '1.json', '--reporter', 'json']);
    then: merged.status === 1;
    timeless(merged.stdout) === equal(timeless(this.project.tuvok(['--reporter', 'json']).stdout));
  }
}
