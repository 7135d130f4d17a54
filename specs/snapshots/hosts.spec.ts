import { Specification, containing, each, equal, like, not, table, timeout } from 'tuvok';
import { RUNNERS, type Runner, projectFor, runAgain } from '../hosts/runners.js';
import type { Project } from '../support/project.js';
import { snapFile, specFile, storedIn, takes } from './support.js';

const TEST = 'test/a.spec.ts';
const SNAP = 'test/__snapshots__/a.spec.ts.snap';
const BY_VARIABLE = { env: { TUVOK_UPDATE_SNAPSHOTS: '1' } };
const OWNERS = ['Vitest', 'Jest'] as const;
const hasOwnFlag = (runner: Runner) => runner === 'Vitest' || runner === 'Jest';

const run = (runner: Runner, project: Project, ...flags: string[]) => runAgain(runner, project, [TEST], { flags });
const update = (runner: Runner, project: Project, ...flags: string[]) =>
  runAgain(runner, project, [TEST], hasOwnFlag(runner) ? { flags: [...flags, '-u'] } : { flags, ...BY_VARIABLE });

const VALUE = `{ id: 7, at: new Date(0), s: 'a"\\\\\`\\n', r: /a./, set: new Set([1n]), e: new Error('x'), f() {}, b: new ArrayBuffer(1) }`;

/** A file that has a test of the runner's own too. */
const mixed = (runner: Runner, members: string[]) =>
  specFile(
    members,
    `import { test, expect } from '${runner === 'Jest' ? '@jest/globals' : 'vitest'}';
    test('other', () => { expect(${VALUE}).toMatchSnapshot({ id: expect.any(Number) }); });`,
  );

@timeout(180_000)
export class HostedSnapshotsSpec extends Specification {
  'under #runner a snapshot fails until it is stored, with the keys that Tuvok gives it'(runner: Runner) {
    given: 'every kind, and rows that share a name, in a source with CRLF';
    const source = (text: string) =>
      `\uFEFF${specFile([
        "'r #n.length'(n) { expect: n === snapshot(); where: n = each(['a', 'b']); }",
        "'late #n.length'(n) { expect: n === snapshot(); where: n = each(Promise.resolve(['c', 'd'])); }",
        `'f'() { expect: 1 === inlineSnapshot(${text}); 'x' === fileSnapshot('../x.txt'); }`,
      ])}`.replaceAll('\n', '\r\n');
    const project = projectFor(runner, { [TEST]: source('') });
    const advice = hasOwnFlag(runner) ? `run ${runner.toLowerCase()} -u` : 'TUVOK_UPDATE_SNAPSHOTS=1';

    expect: run(runner, project) === like({ exit: not(0), text: containing('is not stored yet', advice) });
    storedIn(project, SNAP) === equal({});
    update(runner, project) === like({ exit: 0, text: containing('6 snapshots written') });
    project.read(TEST) === source('`1`');
    project.read('x.txt') === 'x';
    project.read(SNAP).startsWith(runner === 'Vitest' ? '// Vitest Snapshot v1' : '// Jest Snapshot v1');
    runAgain(runner, project, [TEST], { env: { CI: '1' } }).exit === 0;
    project.report() === like({ summary: { passed: 5 }, warnings: [] });

    where: runner = each(RUNNERS);
  }

  'under #runner an obsolete key goes only when the whole file has passed'(runner: Runner, filter: string[]) {
    given: 'a key that no feature uses';
    const stored = { 'S > a 1': '1', 'S > b 1': '2', 'S > gone 1': '9' };
    const project = projectFor(runner, {
      [TEST]: specFile([takes('a', '1'), takes('b', '2')]),
      [SNAP]: snapFile(stored),
    });

    expect: update(runner, project, ...filter).exit === 0;
    run(runner, project).text === containing('S > gone 1');
    storedIn(project, SNAP) === equal(stored);
    update(runner, project).exit === 0;
    storedIn(project, SNAP) === equal({ 'S > a 1': '1', 'S > b 1': '2' });

    where: table`
      runner      | filter
      'node:test' | ${['--test-name-pattern', '^a$']}
      'Mocha'     | ${['-g', 'S a']}
      'Vitest'    | ${['-t', 'S a']}
      'Jest'      | ${['-t', 'S a']}
    `;
  }

  '#runner and Tuvok share a file, and print a value alike'(runner: Runner) {
    given: 'a test of each, with the same value';
    const ours = `'a'() { expect: (${VALUE}) === snapshot({ id: instanceOf(Number) }); }`;
    const project = projectFor(runner, { [TEST]: mixed(runner, [ours]) });

    when: 'both are stored';
    update(runner, project);
    const stored = storedIn(project, SNAP);

    then: Object.keys(stored) === equal(['S > a 1', 'other 1']);
    stored['S > a 1'] === stored['other 1'];
    update(runner, project, '-t', 'other').exit === 0;
    update(runner, project, '-t', 'nothing').exit === 0;
    update(runner, project, '-t', 'S a').exit === 0;
    storedIn(project, SNAP) === equal(stored);
    runAgain(runner, project, [TEST], { flags: runner === 'Jest' ? ['--ci'] : [], env: { CI: '1' } }).exit === 0;

    where: runner = each(OWNERS);
  }

  '#runner does not replace a damaged file'(runner: Runner) {
    given: 'a conflict from a merge';
    const damaged = `${snapFile({ 'S > a 1': '1' })}<<<<<<< HEAD\n`;
    const project = projectFor(runner, { [TEST]: specFile([takes('a', '2')]), [SNAP]: damaged });

    expect: update(runner, project) === like({ exit: 1, text: containing('a.spec.ts.snap:4 cannot be read') });
    project.read(SNAP) === damaged;

    where: runner = each(OWNERS);
  }

  'under #runner, different texts for one call fail the run'(runner: Runner) {
    given: 'two rows';
    const source = specFile(["'f'(n) { expect: n === inlineSnapshot(); where: n = each([1, 2]); }"]);
    const project = projectFor(runner, { [TEST]: source });

    expect: runAgain(runner, project, [TEST], BY_VARIABLE) === like({ exit: 1, text: containing('different texts') });
    project.read(TEST) === source;

    where: runner = each(RUNNERS);
  }
}
