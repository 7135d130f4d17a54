import { Specification, containing, each, equal, timeout } from 'tuvok';
import type { Report } from '../../src/model/report.js';
import { SIGN, configWith, covering, signSpec } from '../runner/covering.js';
import { Project } from '../support/project.js';

const MERGE = ['merge', '1.json', '2.json', '3.json'];

/** Two shards take one branch each, and the third is empty. Together they cover 3 lines of 4. */
function sharded(lines: number) {
  const project = covering(
    { include: 'src', thresholds: { lines } },
    { 'b.spec.ts': signSpec(-1), 'src/unused.ts': 'Math.abs(1);' },
  );
  const shard = (index: number, flag = '--coverage') =>
    project.tuvok([flag, '--shard', `${index}/3`, '--reporter', `json=${index}.json`]);
  return { project, shard, runs: [1, 2, 3].map((index) => shard(index)) };
}

@timeout(60_000)
export class MergeCoverageSpec extends Specification {
  'with a threshold of #lines, merge exits with #status as the whole run does'(lines: number, status: number) {
    const { project, runs } = sharded(lines);
    const whole = project.report(['--coverage']);
    const elsewhere = new Project(Object.fromEntries(MERGE.slice(1).map((name) => [name, project.read(name)])));

    when: 'the reports are merged without the sources';
    const merged = elsewhere.tuvok([...MERGE, '--reporter', 'json=all.json']);
    const report: Report = JSON.parse(elsewhere.read('all.json'));

    then: runs.every((run) => run.status === 0 && run.stdout.includes('Thresholds were not judged: this is one shard'));
    !project.read('1.json').includes(project.dir);
    merged.status === status;
    /All files +\| +75 \| +100 /.test(merged.stdout);
    [report.coverage, report.errors] === equal([whole.coverage, whole.errors]);
    elsewhere.read('coverage/lcov.info') === project.read('coverage/lcov.info');
    !elsewhere.read('coverage/sign.ts.html').includes('Cannot read');

    where: [lines, status] = each<[number, number]>([
      [75, 0],
      [76, 1],
    ]);
  }

  'shards that disagree are refused'() {
    const { project, shard } = sharded(1);
    const refusal = () => {
      const { status, stderr } = project.tuvok(MERGE);
      return `${status} ${stderr}`;
    };

    when: shard(2, '--no-coverage');
    then: refusal() === containing('2 tuvok: 1.json has coverage, but 2.json has none.');

    when: project.write({ 'src/sign.ts': `\n${SIGN}` });
    shard(2);
    then: refusal() === containing('2 tuvok: 2.json has counted another version of src/sign.ts.');

    when: project.write({ 'tuvok.config.ts': configWith({ include: 'src' }) });
    shard(2);
    then: refusal() === containing('2 tuvok: 1.json and 2.json have different settings');
  }

  'a damaged report is refused'() {
    const { project } = sharded(1);
    const sound = project.read('1.json');
    function refusal(damage: (coverage: Required<NonNullable<Report['coverage']>>) => unknown) {
      const report = JSON.parse(sound);
      damage(report.coverage);
      project.write({ '1.json': JSON.stringify(report) });
      const { status, stderr } = project.tuvok(MERGE);
      return status === 2 ? stderr : '';
    }

    expect: refusal(({ counts }) => counts.files.pop()) === containing('totals.statements does not agree');
    refusal(({ counts }) => delete counts.files[0].s[0]) === containing('files[0] lacks');
    refusal(({ counts }) => counts.files[0].b[0].pop()) === containing('files[0] lacks');
    refusal(({ counts }) => (counts.files[0].f[0] = -1)) === containing('files[0].f.0 should be a whole number');
    refusal(({ counts }) => (counts.thresholds[0].lines = -1)) === containing('lines should be a percentage');
    refusal((coverage) => Object.assign(coverage, { counts: null })) === containing('coverage.counts is missing');
  }

  'whole runs with coverage still merge, without totals'() {
    const project = covering(true, { 'b.spec.ts': signSpec(-1) });
    for (const name of ['a', 'b']) project.tuvok([`${name}.spec.ts`, '--reporter', `json=${name}.json`]);
    const { summary, coverage } = project.report(['merge', 'a.json', 'b.json']);

    expect: summary.passed === 2;
    coverage === undefined;
  }
}
