import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { Specification, containing, each, timeout } from 'tuvok';
import { fails, passes, specFile, until } from '../runner/support.js';
import { Project } from '../support/project.js';
import { HINT, Watching } from './watching.js';

const PATIENT = ['--timeout', '600000', '--workers', '1'];
const FOR_EVER = 'await new Promise(() => setInterval(() => {}, 1000));';
const MARK = "fs.writeFileSync('stuck.log', '');";
const FS = "import fs from 'node:fs';";

const working = (body: string) => `${FS} export async function work() { ${body} }`;
const WORKS = specFile(
  ["async 'works'() { when: await work(); then: Math.abs(1) === 1; cleanup: fs.appendFileSync('clean.log', 'x'); }"],
  "import { work } from './work';",
);

const isStuck = (project: Project) =>
  until(
    () => existsSync(join(project.dir, 'stuck.log')),
    () => 'The run did not get stuck.',
  );

@timeout(90_000)
export class WatchInterruptingSpec extends Specification {
  async 'a change interrupts #what, and the next run has the unfinished files'(
    what: string,
    code: string,
    cleanUps: string,
  ) {
    const project = new Project({
      'work.ts': code,
      'a.spec.ts': specFile([passes('is done')]),
      'b.spec.ts': WORKS,
      'c.spec.ts': specFile([passes('waits')]),
    });
    const watching = new Watching(project, PATIENT);
    await isStuck(project);

    when: 'the cause is removed';
    const text = await watching.after({ 'work.ts': working('') });

    then: text ===
      containing('interrupted by a change', 'work.ts changed: 2 spec files', '2 passed, 0 failed, 0 skipped');
    project.read('clean.log') === cleanUps;

    where: [what, code, cleanUps] = each<[string, string, string]>([
      ['an await that never ends', working(MARK + FOR_EVER), 'xx'],
      ['an endless loop', working(`${MARK} for (;;);`), 'x'],
      ['a wait while loading', working('') + MARK + FOR_EVER, 'x'],
      ['a loop while loading', `${working('')} ${MARK} for (;;);`, 'x'],
    ]);
  }

  async 'a key interrupts, and failures outlive that'() {
    given: 'a failing file, which the second run does not reach';
    const project = new Project({ 'work.ts': working(''), 'a.spec.ts': WORKS, 'b.spec.ts': specFile([fails('no')]) });
    const watching = new Watching(project, PATIENT);
    await watching.running.upTo(HINT);
    await watching.after({
      'work.ts': working(`if (fs.existsSync('hang.log')) { fs.rmSync('hang.log'); ${MARK} ${FOR_EVER} }`),
    });
    project.write({ 'hang.log': '' });
    await watching.after('a', 'Running all');
    await isStuck(project);

    expect: 'the update takes the failing file alone, and the other follows';
    (await watching.after('u')) ===
      containing('interrupted by a key', 'Updating snapshots: 1 spec file', 'Going on: 1 spec file');
  }

  async 'a file of two projects stays unfinished in the one that was stuck'() {
    const projects = ['a', 'b'].map((name) => ({ name, env: { WHO: name } }));
    const once = `if (process.env.WHO === 'b' && !fs.existsSync('stuck.log')) { ${MARK} ${FOR_EVER} }`;
    const config = `export default ${JSON.stringify({ projects })};`;
    const project = new Project({ 'tuvok.config.ts': config, 'work.ts': working(once), 'a.spec.ts': WORKS });
    const watching = new Watching(project, PATIENT);
    await isStuck(project);

    expect: (await watching.after('f')) ===
      containing('1 spec file, 1 left by the interrupted run', '1 passed, 0 failed, 0 skipped');
  }

  async 'a prompt interrupts, and cancelling it goes on with the run'() {
    const once = `if (!fs.existsSync('stuck.log')) { ${MARK} ${FOR_EVER} }`;
    const project = new Project({ 'work.ts': working(once), 'a.spec.ts': WORKS });
    const watching = new Watching(project, PATIENT);
    await isStuck(project);

    expect: (await watching.after('p', 'Escape cancels.\n')) === containing('interrupted by a key');
    (await watching.after('\x1b')) === containing('1 left by the interrupted run', '1 passed');
  }

  async 'a run that writes #what comes to an end'(what: string, code: string) {
    const pause = 'await new Promise((resolve) => setTimeout(resolve, 1300));';
    const project = new Project({ 'work.ts': working(code + pause), 'a.spec.ts': WORKS });
    const watching = new Watching(project, [...PATIENT, '--coverage', '--reporter', 'json=out.json']);

    expect: (await watching.running.upTo(HINT)) === containing('1 passed');

    and: 'nothing more runs';
    /^\s*── Nothing has failed/.test(await watching.after('f'));

    where: [what, code] = each<[string, string]>([
      ['a module that nobody imports', "fs.writeFileSync('made.js', `// ${Math.random()}`);"],
      ['the same module', "fs.writeFileSync('made.ts', 'export {};'); await import('./made.ts');"],
      ['a changing module', "fs.writeFileSync('made.ts', `// ${Math.random()}`); await import('./made.ts');"],
      [
        'modules with new names',
        "const name = `./${Math.random()}.ts`; fs.writeFileSync(name, ' '); await import(name);",
      ],
    ]);
  }
}
