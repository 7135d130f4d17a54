import { join } from 'node:path';
import { Specification, autoCleanup, containing, each, equal, timeout } from 'tuvok';
import { Running, runIn, until } from '../runner/support.js';
import { PASSES, logOf, projectOf, spec } from './support.js';

/** Generated rows, as a whole run shows them. */
@timeout(60_000)
export class GeneratedRunsSpec extends Specification {
  'the rerun command gives the same values, and the output is that of the smallest case'() {
    given: 'a feature that fails for most values';
    const members = "'it'(n) { when: log(n); console.log(n); then: n < 9; where: n = generated(fc.nat()); }";
    const project = projectOf({ 'a.spec.ts': spec(members, "import fc from 'fast-check';") }, ['fast-check']);
    const [command] = /(?<=npx tuvok ).*--seed \d+/.exec(project.tuvok().text)!;
    const first = logOf(project);

    when: project.write({ log: '' });
    const { results } = runIn(project, command.split(' '));

    then: logOf(project) === first;
    results[0].output === '9\n';
    command.endsWith(` ${results[0].seed}`);
  }

  '--last-failed gives a failed feature the same values'() {
    given: 'a run in which it failed';
    const members = "'it'(n) { expect: n < 9; where: n = generated(fc.nat()); }";
    const project = projectOf({ 'a.spec.ts': spec(members, "import fc from 'fast-check';") }, ['fast-check']);
    const [{ seed }] = runIn(project).results;

    expect: seed! >= 0 && runIn(project, ['--last-failed']).results[0].seed === seed;
  }

  async 'Ctrl-C ends the search, however many runs are left'() {
    given: 'a search that would take days';
    const members = "'it'(n) { expect: ofWorker(); where: n = generated(fc.nat(), { runs: 1e12 }); }";
    const project = projectOf({ 'a.spec.ts': spec(members, "import fc from 'fast-check';") }, ['fast-check']);
    const running = autoCleanup(new Running(project, []));
    await until(
      () => logOf(project) !== '',
      () => running.text,
    );

    when: running.child.kill('SIGINT');

    then: (await running.exited) === 130;
    logOf(project) === '+worker -worker';
    running.text === containing('0 passed, 0 failed, 1 skipped');
  }

  'an endless loop names its case'() {
    given: 'a feature that loops for large values';
    const members = "'it'(n) { when: while (n > 5); then: n <= 5; where: n = generated(fc.constant(6)); }";
    const project = projectOf({ 'a.spec.ts': spec(members, "import fc from 'fast-check';") }, ['fast-check']);

    when: 'it runs';
    const [{ failures, seed }] = runIn(project, ['--timeout', '200', '--seed', '3']).results;

    then: failures[0].message === containing('Timed out', 'n = 6');
    seed === 3;
  }

  'fast-check is found when imported as #imports'(imports: string, runs: number) {
    given: 'a setting of fast-check';
    const members = "'it'(n) { expect: log(1) === undefined; where: n = generated(nat()); }";
    const project = projectOf({ 'a.spec.ts': spec(members, imports) }, ['fast-check']);

    expect: runIn(project).status === 0;
    logOf(project).split(' ').length === runs;

    where: [imports, runs] = each([
      ["import fc, { nat } from 'fast-check'; fc.configureGlobal({ numRuns: 3 });", 3],
      ["import * as all from 'fast-check'; const { nat } = all; all.configureGlobal({ numRuns: 3 });", 3],
      ["import { nat } from 'fast-check';", 100],
    ] as const);
  }

  'without fast-check, the feature says what to install'() {
    given: 'a copy of Tuvok that cannot reach it either';
    const project = projectOf({
      'a.spec.ts': spec(`'it'(n) { expect: n; where: n = generated({}); } ${PASSES}`),
      'hide.cjs': `const Module = require('module'), resolve = Module._resolveFilename;
        Module._resolveFilename = (name, ...rest) => resolve(name === 'fast-check' ? 'gone' : name, ...rest);`,
    });

    when: 'it runs';
    const { results, verdicts } = runIn(project, [], { NODE_OPTIONS: `--require ${join(project.dir, 'hide.cjs')}` });

    then: verdicts === 'it: failed, passes: passed';
    results[0].failures.map(({ line, message }) => [line, message]) ===
      equal([
        [6, 'generated() needs the package fast-check, which is not installed. Run `npm install -D fast-check`.'],
      ]);
  }
}
