import { existsSync } from 'node:fs';
import { Specification, autoCleanup, containing, table, timeout } from 'tuvok';
import { Running, runIn, until } from '../runner/support.js';
import { PASSES, config, logOf, projectOf, spec } from './support.js';

/** What reaches beyond one file: the configuration's extensions, the widest fixtures, and the end of a run. */
@timeout(60_000)
export class WholeRunsSpec extends Specification {
  "a worker's fixture serves its files, and a file's does not"() {
    given: 'two files that ask for both';
    const source = spec("'asks'() { expect: ofWorker() && ofFile(); }");
    const project = projectOf({ 'a.spec.ts': source, 'b.spec.ts': source });

    expect: runIn(project, ['--workers', '1', ...flags]).status === 0;
    logOf(project) === log;

    where: table`
      flags         | log
      []            | '+worker +file -file +file -file -worker'
      ['--isolate'] | '+worker +file -file -worker +worker +file -file -worker'
    `;
  }

  "two files' fixtures are never alive at once, though locations have both loaded ahead"() {
    given: 'two files that ask at their top level';
    const source = spec(PASSES, 'ofFile();');
    const project = projectOf({ 'a.spec.ts': source, 'b.spec.ts': source });

    expect: runIn(project, ['--workers', '1', 'a.spec.ts::S', 'b.spec.ts::S']).summary.passed === 2;
    logOf(project) === '+file -file +file -file +file feature -file +file feature -file';
  }

  async "the prompt of --debug can call the feature's fixtures"() {
    given: 'a feature that has made one, and fails';
    const project = projectOf({
      'a.spec.ts': spec("'it'() { expect: Object.assign(ofFeature(), { n: 4700 }).n === 0; }"),
    });
    const running = autoCleanup(new Running(project, ['--debug']));

    when: running.child.stdin.end('ofFeature().n + 11\n');
    await running.exited;

    then: running.text === containing('4711');
  }

  'a directive that stands in place of a cell gets a warning'() {
    given: 'a row that is one cell short';
    const members = "'it'(a) { expect: a; where: table`a | b\n 1 | ${skip('why')}`; }";
    const project = projectOf({ 'a.spec.ts': spec(members, "import { skip, table } from 'tuvok';") });

    expect: runIn(project).warnings[0].message.startsWith('The value of `b` is a directive');
  }

  'aroundFile is around the load and the run of each file, with #locations'(locations: string[], start: string) {
    given: 'an extension that logs';
    const project = projectOf({
      'tuvok.config.ts': config(`extensions: [{
        async aroundFile({ id }, proceed) { log('<' + id); await proceed(); log('>'); },
        async aroundSpec({ id }, proceed) { log(id); await proceed(); },
      }]`),
      'a.spec.ts': spec(PASSES, "log('load');"),
      'b.spec.ts': spec(PASSES, "log('load');"),
    });

    expect: runIn(project, ['--workers', '1', ...locations]).status === 0;
    logOf(project) === `${start}<a.spec.ts load a.spec.ts::S feature > <b.spec.ts load b.spec.ts::S feature >`;

    where: 'a file that a location points into is first loaded by another worker';
    table`
      locations                      | start
      []                             | ''
      ['a.spec.ts', 'b.spec.ts::S'] | '<b.spec.ts load > '
    `;
  }

  'aroundFile that #what'(hook: string, verdicts: string, says: string) {
    given: 'such an extension';
    const project = projectOf({
      'tuvok.config.ts': config(`extensions: [{ name: 'mine', async aroundFile(file, proceed) { ${hook} } }]`),
      'a.spec.ts': spec(PASSES),
    });

    when: 'it runs';
    const run = runIn(project, ['--timeout', '500']);

    then: run.verdicts === verdicts;
    run.status === (says ? 1 : 0);
    if (says) run.errors[0].file === 'tuvok.config.ts';
    if (says) `${run.errors[0].context} ${run.errors[0].message}` === containing("the extension 'mine'", says);

    where: table`
      what            | hook                                     | verdicts             | says
      'skips'         | 'skipNow("why")'                         | 'a.spec.ts: skipped' | ''
      'does nothing'  | ''                                       | ''                   | 'without calling proceed()'
      'forgets await' | 'proceed()'                              | ''                   | 'did not wait'
      'hangs'         | 'await new Promise(() => {})'            | ''                   | 'Timed out'
      'throws late'   | 'await proceed(); throw Error("broken")' | 'passes: passed'     | 'broken'
    `;
  }

  "a user's retry is reported as flaky"() {
    given: 'an extension that tries again, and a feature that passes then';
    const project = projectOf({
      'tuvok.config.ts': config('extensions: [{ aroundTest: async (_, proceed) => (await proceed(), proceed()) }]'),
      'a.spec.ts': spec("'it'() { when: console.log(++tries); then: tries === 2; }", 'let tries = 0;'),
    });

    when: 'it runs';
    const [{ status, flaky, retries, output }] = runIn(project).results;

    then: status === 'passed' && flaky && retries!.length === 1;
    output === '1\n2\n';
  }

  'no extension undoes stopRun()'() {
    given: 'one that skips whatever came of a feature';
    const project = projectOf({
      'tuvok.config.ts': config("extensions: [{ aroundTest: async (test, go) => (await go(), test.skip('why')) }]"),
      'a.spec.ts': spec(`'stops'() { expect: ofWorker() && stopRun('down'); } ${PASSES}`),
    });

    expect: runIn(project).verdicts === 'stops: failed';
    logOf(project) === '+worker -worker';
  }

  'the configuration #settings is refused'(settings: string, message: string) {
    when: 'it runs';
    const { status, stderr } = projectOf({ 'tuvok.config.ts': config(settings), 'a.spec.ts': spec(PASSES) }).tuvok();

    then: status === 2;
    stderr === containing(message);

    where: table`
      settings                                 | message
      'extensions: {}'                         | 'extensions must be a list of extensions'
      'extensions: [{}, () => ({})]'           | 'extensions[1] is a function'
      'extensions: [{ hooks: {} }]'            | 'extensions[0] has '
      'extensions: [{ aroundEach() {} }]'      | 'extensions[0] has aroundEach(), which Tuvok would never call'
    `;
  }

  async 'Ctrl-C during #what runs every clean-up, and keeps the report'(members: string) {
    given: 'a run that waits there';
    const wait = "(fs.writeFileSync('folder', tempDir()), ofWorker(), ofFile(), ofSpec(), new Promise(() => {}))";
    const project = projectOf({
      'a.spec.ts': spec(
        `static cleanupSpec() { log('cleanupSpec'); } ${members} ${PASSES}`,
        `const wait = () => ${wait};`,
      ),
    });
    const running = autoCleanup(new Running(project, ['--timeout', '60000']));
    await until(
      () => logOf(project).includes('+spec'),
      () => running.text,
    );

    when: running.child.kill('SIGINT');

    then: (await running.exited) === 130;
    logOf(project) === `+worker +file +spec ${cleanup}cleanupSpec -spec -file -worker`;
    !existsSync(project.read('folder'));
    running.text === containing('interrupted while it ran', '0 passed, 0 failed, 1 skipped');

    where: table`
      what        | members                                                                   | cleanup
      'a feature' | "@retry(3) async 'waits'() { expect: await wait(); cleanup: log('own') }" | 'own '
      'setupSpec' | 'static async setupSpec() { await wait(); }'                              | ''
    `;
  }

  'the folders of a worker that was killed are removed'() {
    given: 'a feature that never yields';
    const project = projectOf({
      'a.spec.ts': spec("'spins'() { when: fs.writeFileSync('folder', tempDir()); for (;;); then: true; }"),
    });

    expect: runIn(project, ['--timeout', '100']).verdicts === 'spins: failed';
    !existsSync(project.read('folder'));
  }

  "the supervisor waits for a fixture that has longer than its feature's limit"() {
    given: 'one that blocks for longer than that limit and the grace after it';
    const slow = 'const slow = fixture(() => Atomics.wait(lock, 0, 0, 2000), { timeout: 60_000 });';
    const top = `import { fixture } from 'tuvok'; const lock = new Int32Array(new SharedArrayBuffer(4)); ${slow}`;
    const project = projectOf({ 'a.spec.ts': spec("'asks'() { expect: slow(); }", top) });

    expect: runIn(project, ['--timeout', '500']).verdicts === 'asks: passed';
  }
}
