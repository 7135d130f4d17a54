import { Specification, autoCleanup, containing, table, timeout } from 'tuvok';
import { PASSES, logOf, projectOf, spec } from '../extensions/support.js';
import { Running, runIn, until } from '../runner/support.js';

const setUp = (name: string, more = '') => `import { log } from './kit.js';
export default async () => { log('+${name}'); ${more}; return () => log('-${name}'); };`;

const withSetUps = (second: string, members = PASSES) =>
  projectOf({
    'tuvok.config.ts': "export default { globalSetup: ['./first.ts', './second.ts'] };",
    'first.ts': setUp('first', "process.env.PORT = '4711'"),
    'second.ts': second,
    'a.spec.ts': spec(members),
  });

@timeout(60_000)
export class GlobalSetupSpec extends Specification {
  'set-ups run in order, reach the specs, and end in reverse after a failure'() {
    given: 'a feature that fails';
    const members = "'it'() { when: log(process.env.PORT); then: false; }";
    const project = withSetUps(setUp('second', "console.log('noise')"), members);

    expect: 'that what they print stays out of the report';
    runIn(project).verdicts === 'it: failed';
    logOf(project) === '+first +second 4711 -second -first';
  }

  'one that #what fails the run, and the earlier one is taken down'(body: string, says: string, ran: string) {
    given: 'a second set-up with this body';
    const imports = "import { fixture } from 'tuvok';";
    const project = withSetUps(`${imports} export const timeout = 300; export default async () => { ${body} };`);

    when: 'it runs';
    const { status, errors } = runIn(project);

    then: status === 1;
    errors.length === 1 && errors[0].file === 'second.ts';
    errors[0].message === containing(says);
    logOf(project) === `+first ${ran}-first`;

    where: table`
      what                | body                                                 | says                   | ran
      'throws'            | 'throw new Error("down")'                            | 'Error: down'          | ''
      'can never end'     | 'await new Promise(() => {})'                        | 'nothing can settle'   | ''
      'takes too long'    | 'await new Promise((end) => setTimeout(end, 60000))' | 'export const timeout' | ''
      'returns a server'  | 'return { close() {} }'                              | 'Return a function'    | ''
      'calls a fixture'   | 'fixture(() => 1, { scope: "worker" })()'            | 'where no specs run'   | ''
      'exits'             | 'process.exit(0)'                                    | 'process.exit() was'   | ''
      'drops a rejection' | 'return () => void Promise.reject(Error("lost"))'    | 'Error: lost'          | 'feature '
      'fails to end'      | 'return () => { throw new Error("stuck") }'          | 'Error: stuck'         | 'feature '
      'leaves an error'   | 'setTimeout(() => { throw new Error("late") })'      | 'Error: late'          | 'feature '
    `;
  }

  '#source is a wrong call, and nothing is set up'(source: string, says: string) {
    given: 'such a second module';
    const project = withSetUps(source);

    when: 'it runs';
    const { status, stderr } = project.tuvok();

    then: status === 2;
    stderr.startsWith(`tuvok: second.ts ${says}`);
    logOf(project) === '';

    where: table`
      source                                                     | says
      'export const setup = () => {}'                            | 'must default-export a function'
      'export default () => {}; export const teardown = () => 1' | 'exports teardown()'
    `;
  }

  'an exit code that a teardown sets fails the run'() {
    expect: runIn(withSetUps('export default () => () => void (process.exitCode = 1);')).status === 1;
  }

  'run() takes it down, and puts the environment back'() {
    given: 'a program';
    const project = withSetUps(setUp('second'));
    project.write({ 'main.js': "import { run } from 'tuvok/runner'; await run(); console.log(process.env.PORT);" });

    expect: project.node(['main.js'], { PORT: '1' }).text === '1\n';
    logOf(project) === '+first +second feature -second -first';
  }

  async 'Ctrl-C takes it down'() {
    given: 'a feature that waits';
    const project = withSetUps(
      setUp('second'),
      "async 'it'() { when: log('waits'); then: await new Promise(() => {}); }",
    );
    const running = autoCleanup(new Running(project, ['--timeout', '60000']));
    await until(
      () => logOf(project).includes('waits'),
      () => running.text,
    );

    when: running.child.kill('SIGINT');

    then: (await running.exited) === 130;
    logOf(project) === '+first +second waits -second -first';
  }

  async '--watch keeps it up until its own file changes'() {
    given: 'a first run';
    const project = withSetUps(setUp('second'));
    const running = autoCleanup(new Running(project, ['--watch']));
    await running.upTo('1 passed');

    when: 'a spec changes, and then a set-up';
    project.write({ 'a.spec.ts': spec(PASSES, '// changed') });
    await running.upTo('1 passed');
    project.write({ 'second.ts': setUp('changed') });
    await running.upTo('1 passed');
    running.child.kill('SIGINT');
    await running.exited;

    then: logOf(project) === '+first +second feature feature -second -first +first +changed feature -changed -first';
  }
}
