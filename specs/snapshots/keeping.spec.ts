import { chmodSync, lstatSync, mkdirSync, readdirSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { Specification, autoCleanup, containing, each, equal, like, table, timeout } from 'tuvok';
import { Running, runIn, until } from '../runner/support.js';
import { Project } from '../support/project.js';
import { SNAP, counts, isThere, messagesOf, snapFile, specFile, storedIn, takes } from './support.js';

const STORED = { 'S > a 1': '1', 'S > gone 1': '9' };
const FS = "import fs from 'node:fs';";
const withStored = (members: string[], files = {}) =>
  new Project({ 'a.spec.ts': specFile(members, FS), [SNAP]: snapFile(STORED), ...files });

@timeout(60_000)
export class ObsoleteSnapshotsSpec extends Specification {
  'an obsolete one is named, and only -u removes it'() {
    given: 'a key that no feature uses';
    const project = withStored([takes('a', '1')]);

    expect: runIn(project) ===
      like({ status: 0, warnings: [{ culprit: SNAP, message: containing('S > gone 1', 'tuvok -u') }] });
    storedIn(project) === equal(STORED);
    runIn(project, ['-u']).summary.snapshots === equal(counts({ removed: 1 }));
    storedIn(project) === equal({ 'S > a 1': '1' });
  }

  'a file that no longer takes any loses its .snap, and a .snap without its spec is only named'() {
    given: 'both';
    const project = withStored(["'a'() { expect: Math.abs(1) === 1; }"], { '__snapshots__/b.spec.ts.snap': 'x' });

    expect: runIn(project, ['-u']).warnings ===
      containing(like({ culprit: '__snapshots__/b.spec.ts.snap', message: containing('is gone') }));
    readdirSync(join(project.dir, '__snapshots__')) === equal(['b.spec.ts.snap']);
  }

  '-u removes nothing after #what'(other: string, args: string[]) {
    given: 'a feature whose value has changed, and another';
    const project = withStored([takes('a', '2'), other]);

    when: project.tuvok(['-u', ...args]);

    then: storedIn(project) === equal({ ...STORED, 'S > a 1': '2' });

    where: table`
      what                | args                      | other
      'a failure'         | ${[]}                     | "'b'() { expect: Math.abs(1) === 2; }"
      'a skip'            | ${[]}                     | ${`@skip('later') ${takes('b', '1')}`}
      'a skipped subtest' | ${[]}                     | "'b'() { expect: Math.abs(1) === 1; subtest('s', () => { skipNow('no'); }); }"
      'a failed clean-up' | ${[]}                     | "static cleanupSpec() { throw new Error('no'); }"
      'a crash'           | ${[]}                     | "'b'() { when: process.kill(process.pid, 'SIGKILL'); then: 1 === snapshot(); }"
      'a stop'            | ${[]}                     | "'b'() { expect: stopRun('enough'); }"
      'a filter'          | ${['-t', '::a$']}         | ''
      'a tag'             | ${['--exclude-tag', 'x']} | ''
      'a location'        | ${['a.spec.ts:3']}        | ''
    `;
  }

  '-u removes nothing under @only, --last-failed or --list'() {
    given: 'a feature that has failed, beside one that has not';
    const project = withStored([takes('a', '2'), takes('gone', '9')]);
    project.tuvok();

    when: project.tuvok(['-u', '--list']);
    project.tuvok(['-u', '--last-failed']);
    project.write({ 'a.spec.ts': specFile([`@only ${takes('a', '2')}`, takes('gone', '9')]) });
    project.tuvok(['-u']);

    then: storedIn(project) === equal({ ...STORED, 'S > a 1': '2' });
  }
}

@timeout(60_000)
export class KeepingSnapshotsSpec extends Specification {
  async 'Ctrl-C keeps what has finished, and all that was stored'() {
    given: 'an update that hangs in its second feature';
    const hang = "fs.writeFileSync('hanging', ''); await new Promise((done) => setTimeout(done, 50000));";
    const project = withStored([
      takes('a', '2'),
      `async 'b'() { assert(1 === snapshot()); when: ${hang} then: true; }`,
    ]);
    const running = autoCleanup(new Running(project, ['-u', '--timeout', '50000']));
    await until(
      () => isThere(project, 'hanging'),
      () => running.text,
    );

    when: running.child.kill('SIGINT');
    await running.exited;

    then: storedIn(project) === equal({ ...STORED, 'S > a 1': '2' });
    readdirSync(join(project.dir, '__snapshots__')) === equal(['a.spec.ts.snap']);
  }

  'shards write only their own files, and merge adds their counts up'() {
    given: 'two files';
    const project = withStored([takes('a', '2')], { 'b.spec.ts': specFile([takes('b', '1')]) });

    when: project.tuvok(['-u', '--shard', '2/2', '--reporter', 'json=2.json']);

    then: storedIn(project) === equal(STORED);

    when: project.tuvok(['-u', '--shard', '1/2', '--reporter', 'json=1.json']);

    then: project.report(['merge', '1.json', '2.json']).summary.snapshots ===
      equal(counts({ written: 1, updated: 1, removed: 1 }));
  }

  'two workers write into the same helper'() {
    given: 'two specs, each of which waits until the other runs';
    const spec = (own: string, other: string) =>
      specFile(
        [
          `async 'f'() { fs.writeFileSync('${own}', '');
            expect: await eventually(() => { fs.existsSync('${other}'); }, { timeout: 20000 }); '${own}' === help.${own}(); }`,
        ],
        `${FS} import * as help from './help.js';`,
      );
    const help = (a: string, b: string) =>
      `import { inlineSnapshot } from 'tuvok';\nexport const a = () => inlineSnapshot(${a}), b = () => inlineSnapshot(${b});`;
    const project = new Project({ 'a.spec.ts': spec('a', 'b'), 'b.spec.ts': spec('b', 'a'), 'help.ts': help('', '') });

    expect: runIn(project, ['-u', '--workers', '2', '--timeout', '30000']).status === 0;
    project.read('help.ts') === help('`"a"`', '`"b"`');
  }

  'what another run has written meanwhile stays'() {
    given: 'a feature that stands in for that run';
    const theirs = JSON.stringify(snapFile({ ...STORED, 'S > theirs 1': '5' }));
    const project = withStored([
      `'a'() { expect: 2 === snapshot(); cleanup: fs.writeFileSync('${SNAP}', ${theirs}); }`,
    ]);

    when: project.tuvok(['-u', '-t', '::a']);

    then: storedIn(project) === equal({ ...STORED, 'S > a 1': '2', 'S > theirs 1': '5' });
  }

  'a file with #damage.what is refused by name and line, and never written'(damage: { text: string; line: number }) {
    given: 'a feature that has an entry, and a new one';
    const project = withStored([takes('a', '2'), takes('b', '2')], { [SNAP]: damage.text });

    when: 'it is updated';
    const run = runIn(project, ['-u']);

    then: run.status === 1;
    messagesOf(run) === containing(`${SNAP}:${damage.line} cannot be read`);
    project.read(SNAP) === damage.text;
    !isThere(project, 'ran');

    where: damage = each([
      { what: 'code', line: 6, text: `${snapFile(STORED)}require('fs').writeFileSync('ran', '');` },
      { what: 'no end', line: 5, text: snapFile(STORED).slice(0, -3) },
      {
        what: 'a conflict in a text',
        line: 4,
        text: snapFile({ 'S > a 1': '\n<<<<<<< a\n1\n=======\n2\n>>>>>>> b\n' }),
      },
    ]);
  }

  'a link and a mode are kept'() {
    given: 'a .snap that is a link';
    const project = new Project({ 'a.spec.ts': specFile([takes('a', '2')]), 'real.snap': snapFile(STORED) });
    mkdirSync(join(project.dir, '__snapshots__'));
    symlinkSync('../real.snap', join(project.dir, SNAP));
    chmodSync(join(project.dir, 'real.snap'), 0o640);

    when: project.tuvok(['-u']);

    then: storedIn(project, 'real.snap') === equal({ 'S > a 1': '2' });
    lstatSync(join(project.dir, SNAP)).isSymbolicLink();
    (statSync(join(project.dir, 'real.snap')).mode & 0o777) === 0o640;
  }

  'a write that fails is an error'() {
    given: 'a file where the folder should be';
    const project = new Project({ 'a.spec.ts': specFile([takes('a', '2')]), '__snapshots__': '' });

    expect: runIn(project, ['-u']) === like({ status: 1, errors: [{ message: containing(SNAP, 'were not written') }] });
  }

  async 'in watch mode a changed .snap reruns its spec, and what -u writes does not'() {
    given: 'values that differ in every run';
    const changing = "'a'() { expect: Math.random() === snapshot(); Math.random() === inlineSnapshot(); }";
    const other = specFile(["'b'() { expect: 1 === snapshot(); }"]);
    const project = new Project({ 'a.spec.ts': specFile([changing]), 'b.spec.ts': other });
    const running = autoCleanup(new Running(project, ['--watch', '-u']));
    await running.upTo('0 skipped');

    when: project.write({ '__snapshots__/b.spec.ts.snap': snapFile({ 'S > b 1': '22' }) });

    then: (await running.upTo('0 skipped')) === containing('b.spec.ts.snap changed: 1 spec file', '1 snapshot updated');
  }
}
