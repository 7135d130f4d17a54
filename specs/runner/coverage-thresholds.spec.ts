import { Specification, containing, each, equal, timeout } from 'tuvok';
import { HINT, Watching } from '../cli/watching.js';
import type { Files } from '../support/project.js';
import { covering, signSpec } from './covering.js';
import { fails, runIn, specFile } from './support.js';

const demanding = (thresholds: object, files?: Files) => covering({ enabled: true, include: 'src', thresholds }, files);
const MISS = 'Coverage of lines is 66.66% (2 of 3), below the threshold of 90%.';

@timeout(60_000)
export class CoverageThresholdsSpec extends Specification {
  '#thresholds with #files gives #message'(thresholds: object, files: Files, message: string) {
    const { status, errors } = runIn(demanding(thresholds, files));

    expect: status === (message ? 1 : 0);
    errors
      .map((error) => error.message)
      .join()
      .includes(message);

    where: [thresholds, files, message] = each<[object, Files, string]>([
      [{ lines: 66.66, branches: 50, functions: 100 }, {}, ''],
      [{ statements: 66.67 }, {}, 'statements is 66.66% (2 of 3), below the threshold of 66.67%'],
      [{ branches: 51 }, {}, 'It is set by coverage.thresholds.branches in tuvok.config.ts.'],
      [{ lines: 50 }, { 'src/b.ts': 'Math.abs(1);' }, ''],
      [{ lines: 50, perFile: true }, { 'src/b.ts': 'Math.abs(1);' }, 'in 1 file.\n  src/b.ts: 0% (0 of 1)'],
      [{ branches: 100 }, { 'src/sign.ts': 'export const sign = Math.sign;' }, ''],
      [{ lines: 1 }, { 'src/bad.ts': 'const = ;' }, 'could not be counted.\n  src/bad.ts'],
      [{ lines: 1 }, { 'src/sign.ts': '/* v8 ignore start */\nexport const sign = Math.sign;' }, 'nothing was counted'],
    ]);
  }

  'a miss shows in every reporter, and in the last lines'() {
    const project = demanding({ lines: 90 });
    const formats = ['json', 'junit', 'tap', 'github', 'html'];
    const { status, stdout } = project.tuvok(['a.spec.ts', ...formats.map((name) => `--reporter=${name}=out.${name}`)]);

    expect: status === 1;
    stdout.endsWith(`${MISS}\n✗ The run failed: coverage misses its thresholds\n`);
    !stdout.includes('rerun');
    formats.filter((name) => !project.read(`out.${name}`).includes('(2 of 3), below the threshold')) === equal([]);
  }

  'a full table is not the last word on a run that failed'() {
    const project = covering(true, { 'b.spec.ts': signSpec(-1), 'c.spec.ts': specFile([fails('no')]) });

    expect: project.tuvok().stdout.endsWith('The run failed: 2 passed, 1 failed, 0 skipped\n');
  }

  'a miss is not remembered, and obsolete snapshots are still removed'() {
    const project = demanding(
      { lines: 90 },
      { 'b.spec.ts': specFile(["'b'() { expect: 1 === snapshot(); }"], "import { snapshot } from 'tuvok';") },
    );
    project.tuvok(['-u']);
    project.write({ 'b.spec.ts': signSpec(1) });

    expect: runIn(project, ['-u']).summary.snapshots?.removed === 1;
    runIn(project, ['--last-failed']).warnings[0].message === containing('No failures are remembered, so');
  }

  'a stopped run does not judge'() {
    const project = demanding({ lines: 90 }, { 'a.spec.ts': specFile([fails('no')]) });
    const { stdout } = project.tuvok(['-x']);

    expect: stdout === containing('Thresholds were not judged: the run was stopped early.');
    !stdout.includes('below the threshold');
  }

  async '--watch judges whole runs only'() {
    const watching = new Watching(demanding({ lines: 90 }, { 'b.spec.ts': signSpec(2) }));
    const NOT_JUDGED = 'Thresholds were not judged: only a part of the specs ran.';

    expect: (await watching.running.upTo(HINT)) === containing(MISS);
    (await watching.after({ 'b.spec.ts': signSpec(3) })) === containing(NOT_JUDGED);
    (await watching.after('f')) === containing('Nothing has failed');
    (await watching.after('tsigns\n')) === containing(NOT_JUDGED);
    (await watching.after('a')) === containing(MISS);
  }
}
