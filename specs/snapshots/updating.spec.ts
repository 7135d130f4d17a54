import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { format } from 'prettier';
import { Specification, containing, equal, table, timeout } from 'tuvok';
import { runIn } from '../runner/support.js';
import { Project } from '../support/project.js';
import { SNAP, counts, isThere, messagesOf, snapFile, specFile, storedIn, takes } from './support.js';

const LATE = "let state = 'loading'; setTimeout(() => (state = 'ready'), 30);";
const WAIT_FOR = `export async function waitFor(callback) {
  for (let left = 20; ; await new Promise((done) => setTimeout(done, 10)))
    try { return callback(); } catch (error) { if (--left === 0) throw error; }
}`;

@timeout(60_000)
export class UpdatingSpec extends Specification {
  'only -u stores a snapshot, and it says how many'() {
    given: 'one that is new, one that has changed and one that has not';
    const project = new Project({
      'a.spec.ts': specFile([takes('new', '1'), takes('changed', '2'), takes('same', '3')]),
      [SNAP]: snapFile({ 'S > changed 1': '0', 'S > same 1': '3' }),
    });

    expect: runIn(project).verdicts === 'new: failed, changed: failed, same: passed';
    storedIn(project) === equal({ 'S > changed 1': '0', 'S > same 1': '3' });
    project.tuvok(['-u']).text === containing('1 snapshot written, 1 updated');
    project.read(SNAP) === snapFile({ 'S > changed 1': '2', 'S > new 1': '1', 'S > same 1': '3' });
    runIn(project).status === 0;
    runIn(project, ['-u']).summary.snapshots === undefined;
  }

  '-u keeps a text that a later item or call has, and gives each count a call of its own'() {
    given: 'snapshots of a second item and a second call, and two that are new';
    const calls = "const log = mock(); when: log('a'); log('b'); then:";
    const stored = { 'S > call 1': '"b"', 'S > item 1': '"b"' };
    const project = new Project({
      'a.spec.ts': specFile([
        "'item'() { expect: ['a', 'b'] === containing(snapshot()); }",
        `'call'() { ${calls} 1 * log(snapshot()); }`,
        `'two'() { ${calls} 1 * log(snapshot()); 1 * log(snapshot()); }`,
      ]),
      [SNAP]: snapFile(stored),
    });

    expect: runIn(project, ['-u']).status === 0;
    storedIn(project) === equal({ ...stored, 'S > two 1': '"a"', 'S > two 2': '"b"' });
  }

  'each subtest has keys of its own, and a part that varies stays hidden in a cycle'() {
    given: 'two subtests';
    const order = 'const order = { id: Math.random() }; order.self = order;';
    const subtests =
      "subtest('a', () => { 1 === snapshot(); }); subtest('b', { n: 2 }, () => { order === snapshot({ id: _ }); });";
    const project = new Project({ 'a.spec.ts': specFile([`'it'() { ${order} expect: ${subtests} }`]) });

    when: project.tuvok(['-u']);

    then: storedIn(project) ===
      equal({ 'S > it > a 1': '1', 'S > it > b [n: 2] 1': '{\n  "id": Anything,\n  "self": [Circular],\n}' });
  }

  'a variable that is undefined is not taken for a pattern'() {
    given: 'a text from the environment';
    const source = specFile(["'it'() { expect: Math.abs(1) === inlineSnapshot(process.env.UNSET); }"]);
    const project = new Project({ 'a.spec.ts': source });

    expect: runIn(project, ['-u']).status === 1;
    project.read('a.spec.ts') === source;
  }

  'what -u stores for #what passes afterwards, in any order'(members: string[], stored: object) {
    given: 'a project without snapshots';
    const top = "import { waitFor } from './wait.js'; let tries = 0;";
    const project = new Project({ 'a.spec.ts': specFile(members, top), 'wait.js': WAIT_FOR });

    expect: messagesOf(runIn(project, ['-u'])) === '';
    storedIn(project) === equal(stored);
    runIn(project, ['--seed', '3']).status === 0;

    where: table`
      what | members | stored
      'several, and named ones' | ${["'f'() { expect: 1 === snapshot(); 2 === snapshot('n'); 3 === snapshot(); }"]} | ${{ 'S > f 1': '1', 'S > f 2': '3', 'S > f > n 1': '2' }}
      'rows that share a name' | ${["'r #n.length'(n) { expect: n === snapshot(); where: n = each(['a', 'b']); }"]} | ${{ 'S > r 1 1': '"a"', 'S > r 1 (2) 1': '"b"' }}
      'setup()' | ${['setup() { assert(0 === snapshot()); }', takes('f', '1')]} | ${{ 'S > f 1': '0', 'S > f 2': '1' }}
      'a second try' | ${["@retry(1) 'f'() { expect: 1 === snapshot(); tries++ > 0; }"]} | ${{ 'S > f 1': '1' }}
      'a matcher used twice' | ${["'f'() { const s = snapshot(); expect: [1] === s; [1] === s; }"]} | ${{ 'S > f 1': '[\n  1,\n]' }}
      'the item that fits' | ${["'f'() { expect: [[1, 'a'], [2, 'b']] === containing([snapshot(), 'b']); }"]} | ${{ 'S > f 1': '2' }}
      'the call that fits' | ${["'f'() { const m = mock(); when: m.f(1, 'a'); m.f(2, 'b'); then: 1 * m.f(snapshot(), 'b'); }"]} | ${{ 'S > f 1': '2' }}
      'an error' | ${["'f'() { when: throw new RangeError('no'); then: thrown(snapshot()); }"]} | ${{ 'S > f 1': '[RangeError: no]' }}
      'eventually' | ${[`async 'f'() { ${LATE} expect: await eventually(() => { state === snapshot(); }, { timeout: 300 }); 2 === snapshot(); }`]} | ${{ 'S > f 1': '"ready"', 'S > f 2': '2' }}
      'a wait longer than the feature' | ${[`@timeout(1000) async 'f'() { ${LATE} expect: await eventually(() => { state === snapshot(); }, { timeout: 50000 }); }`]} | ${{ 'S > f 1': '"ready"' }}
      'waitFor' | ${[`async 'f'() { ${LATE} expect: await waitFor(() => { state === snapshot(); }); }`]} | ${{ 'S > f 1': '"ready"' }}
    `;
  }

  'a row keeps its key when it runs alone'() {
    given: 'two classes and two rows that share their names';
    const rows = "'r #n.length'(n) { expect: n + k === snapshot(); where: n = each(['a', 'b']); }";
    const project = new Project({ 'a.spec.ts': specFile([rows], 'for (const k of [1, 2]) {') + '}' });
    project.tuvok(['-u']);

    expect: Object.keys(storedIn(project)).length === 4;
    runIn(project, ['-t', '\\(4\\)']).verdicts === 'r 1: passed';
  }

  '-u stores nothing for #what'(member: string, verdicts: string) {
    given: 'a project without snapshots';
    const project = new Project({ 'a.spec.ts': specFile([member]) });

    expect: runIn(project, ['-u']).verdicts === verdicts;
    !isThere(project, '__snapshots__');

    where: table`
      what                   | verdicts     | member
      'a pending feature'    | 'f: skipped' | ${`@pending('bug') ${takes('f', '1')}`}
      'a feature that fails' | 'f: failed'  | "'f'() { expect: 1 === snapshot(); Math.abs(1) === 2; }"
      'a hidden negation'    | 'f: failed'  | "'f'() { const s = snapshot(); expect: Math.abs(1) !== s; }"
      'two values for one'   | 'f: failed'  | "'f'() { const s = snapshot(); expect: [1] === s; [2] === s; }"
    `;
  }

  'inline snapshots go into their calls'() {
    given: 'calls of every shape';
    const source = (...texts: string[]) =>
      '#!/usr/bin/env node\n' +
      specFile([
        `  'f'() {`,
        `    expect: '\`\${a}\\\\' === inlineSnapshot(${texts[0]}) && 2 === inlineSnapshot(${texts[1]});`,
        `    ({ id: 7 }) === inlineSnapshot(({ id: _ })${texts[2]}, /* ) */);`,
        `  }`,
      ]);
    const project = new Project({ 'a.spec.ts': source('', "'old'", '') });

    expect: runIn(project, ['-u']).summary.snapshots === equal(counts({ written: 2, updated: 1 }));
    project.read('a.spec.ts') ===
      source('`"\\`\\${a}\\\\"`', '`2`', ', `\n      {\n        "id": Anything,\n      }\n    `');
    runIn(project).status === 0;
  }

  async 'an inline snapshot survives Prettier'() {
    given: 'one that was stored, and then formatted';
    const project = new Project({ 'a.spec.ts': specFile(["'f'() { expect: [' a\\n\\n b '] === inlineSnapshot(); }"]) });
    project.tuvok(['-u']);
    project.write({ 'a.spec.ts': await format(project.read('a.spec.ts'), { parser: 'typescript', useTabs: true }) });

    expect: runIn(project).verdicts === 'f: passed';
  }

  'a file holds a string or bytes as they are, beside the file that has the call'() {
    given: 'a helper in another folder';
    const project = new Project({
      'help/check.ts':
        "import { fileSnapshot } from 'tuvok'; export const saved = (name) => fileSnapshot(`out/${name}`);",
      'a.spec.ts': specFile(
        ["'f'() { expect: 'a\\r\\n' === saved('s'); Buffer.of(255, 13) === saved('b'); [1] === saved('v'); }"],
        "import { saved } from './help/check.js';",
      ),
    });

    expect: runIn(project, ['-u']).summary.snapshots === equal(counts({ written: 3 }));
    project.read('help/out/s') === 'a\r\n';
    readFileSync(join(project.dir, 'help/out/b')) === equal(Buffer.of(255, 13));
    project.read('help/out/v') === '[\n  1,\n]';
    runIn(project).status === 0;
  }

  'different texts for #what are an error, and nothing is written'(member: string) {
    given: 'a project';
    const source = specFile([member]);
    const project = new Project({ 'a.spec.ts': source });

    when: 'it is updated';
    const run = runIn(project, ['-u']);

    then: run.status === 1;
    messagesOf(run) === containing('different texts');
    project.read('a.spec.ts') === source;
    !isThere(project, 'out');

    where: table`
      what                       | member
      'rows'                     | "'f'(n) { expect: n === inlineSnapshot(); where: n = each([1, 2]); }"
      'rows, of which one holds' | "'f'(n) { expect: n === inlineSnapshot('1'); where: n = each([1, 2]); }"
      'a loop'                   | "'f'() { expect: for (const n of [1, 2]) n === inlineSnapshot(); }"
      'a file'                   | "'f'(n) { expect: n === fileSnapshot('out'); where: n = each([1, 2]); }"
    `;
  }

  'a source that has changed meanwhile is left alone'() {
    given: 'a feature that edits its own file';
    const edit = "fs.writeFileSync('a.spec.ts', '\\n' + fs.readFileSync('a.spec.ts'));";
    const source = specFile([`'f'() { ${edit} expect: 1 === inlineSnapshot(); }`], "import fs from 'node:fs';");
    const project = new Project({ 'a.spec.ts': source });

    expect: messagesOf(runIn(project, ['-u'])) === containing('it has changed since it was loaded');
    project.read('a.spec.ts') === `\n${source}`;
  }

  'a run without snapshots does not load the printer'() {
    given: 'a feature that looks before and after its first snapshot';
    const top = `import { createRequire } from 'node:module';
      const isLoaded = () => Object.keys(createRequire(import.meta.url).cache).some((path) => path.includes('pretty-format'));`;
    const project = new Project({
      'a.spec.ts': specFile(["'f'() { expect: !isLoaded(); 1 === inlineSnapshot('1'); isLoaded(); }"], top),
    });

    expect: runIn(project).verdicts === 'f: passed';
  }
}
