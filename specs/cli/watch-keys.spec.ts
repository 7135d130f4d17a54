import { Specification, containing, each, timeout } from 'tuvok';
import { fails, passes, specFile } from '../runner/support.js';
import { Project } from '../support/project.js';
import { HINT, Watching } from './watching.js';

const PROMPT = 'Escape cancels.\n';
const snapshotOf = (module: string) =>
  specFile(
    ["'is stored'() { expect: n === snapshot(); }"],
    `import { snapshot } from 'tuvok'; import { n } from '${module}';`,
  );

@timeout(60_000)
export class WatchKeysSpec extends Specification {
  project = new Project({
    'n.ts': 'export const n: number = 1;',
    'Café.spec.ts': specFile(["'is one'() { expect: n === 1; }", passes('is quick')], "import { n } from './n';"),
    'tea.spec.ts': specFile([passes('brews')]),
  });
  watching!: Watching;
  firstRun = '';

  async setup() {
    this.watching = new Watching(this.project);
    this.firstRun = await this.watching.running.upTo(HINT);
  }

  'the hint fits 80 columns'() {
    expect: this.firstRun.split('\n').every((line) => line.length <= 80);
  }

  async 'a file filter stays, is named in every run, and is cleared by #clear'(clear: string) {
    const { watching } = this;
    expect: (await watching.after('pCAFÉ\n')) === containing('2 passed', 'Filtered: only files with "CAFÉ"');
    (await watching.after({ 'n.ts': 'export const n = 2;' })) === containing('1 passed, 1 failed', 'Filtered:');
    (await watching.after({ 'tea.spec.ts': specFile([fails('brews')]) })) ===
      containing('no spec file within the filter');
    (await watching.after('\r')) === containing('1 passed, 1 failed', 'Filtered:');

    when: 'the filter is cleared';
    const whole = await watching.after(clear);

    then: whole === containing('Running all: 2 spec files', '1 passed, 2 failed');
    !whole.includes('Filtered');

    where: [clear] = each<[string]>([['a'], ['p\r\n']]);
  }

  async 'a name filter keeps the failures that it does not reach'() {
    const { watching } = this;
    await watching.after({ 'n.ts': 'export const n = 2;' });

    expect: (await watching.after('tqu.ck$\r')) === containing('1 passed, 0 failed', 'features that match /qu.ck$/');
    (await watching.after('f')) === containing('Running what failed: 1 spec file');
    (await watching.after('ptea\rt\r')) === containing('1 passed, 0 failed');
    (await watching.after('f')) === containing('What failed is outside the filter');
  }

  async 'watching goes on after #keys'(keys: string, message: string) {
    expect: (await this.watching.after(keys, message)) === containing(message);
    (await this.watching.after('a', '0 skipped')) === containing('3 passed');

    where: [keys, message] = each<[string, string]>([
      ['t(\n', 'tuvok: The filter must be a regular expression'],
      ['tnothing\n', 'No feature in these files matches the filter.'],
      ['pnothing\n', 'No spec file matches the filter'],
    ]);
  }

  async 'the prompt takes #what'(what: string, keys: string) {
    expect: (await this.watching.after(keys)) === containing('only files with "tea"', '1 passed');

    where: [what, keys] = each<[string, string]>([
      ['Backspace, over a whole emoji', 'pteq👨‍👩‍👧\x7f\ba\r'],
      ['no arrow key', 'pt\x1b[Ae\x1bOB\x1b[1;5Ca\r'],
      ['pasted text with a line break', 'p\x1b[200~te\na\x1b[201~\r'],
      ['Ctrl-U', 'pquaff\x15tea\r'],
    ]);
  }

  async 'a character may arrive in two pieces'() {
    const bytes = Buffer.from('pé\n');
    this.watching.running.child.stdin.write(bytes.subarray(0, 2));
    await this.watching.running.upTo(PROMPT);
    this.watching.running.child.stdin.write(bytes.subarray(2));

    expect: (await this.watching.running.upTo(HINT)) === containing('only files with "é"', '2 passed');
  }

  async 'an arrow key is no command'() {
    expect: (await this.watching.after('f\x1b[A')) === containing('Nothing has failed');
  }

  async 'a change waits for the prompt, which Escape cancels'() {
    await this.watching.after('ptea', PROMPT);
    this.project.write({ 'n.ts': 'export const n = 2;' });
    await new Promise((resolve) => setTimeout(resolve, 500));

    expect: this.watching.running.text === '';
    (await this.watching.after('\x1b')) === containing('n.ts changed: 1 spec file\n', '1 passed, 1 failed');
  }

  async 'Ctrl-C at the prompt quits'() {
    await this.watching.after('t', PROMPT);

    when: this.watching.running.child.stdin.write('\x03');
    then: (await this.watching.running.exited) === 130;
  }

  async 'the end of the input closes the prompt'() {
    await this.watching.after('ptea', PROMPT);
    this.watching.running.child.stdin.end();
    await this.watching.running.upTo(HINT);

    expect: (await this.watching.after({ 'n.ts': 'export const n = 2;' })) === containing('1 passed, 1 failed');
  }

  async 'u updates snapshots once: of what failed, or else of the latest run'() {
    const { watching, project } = this;
    const stored = () => project.read('__snapshots__/tea.spec.ts.snap');
    await watching.after({ 'm.ts': 'export const n = 111;', 'tea.spec.ts': snapshotOf('./m') });
    await watching.after('u');

    expect: (await watching.after({ 'm.ts': 'export const n = 222;' })) === containing('1 failed');
    (await watching.after('a')) === containing('2 passed, 1 failed');
    (await watching.after('u')) === containing('Updating snapshots: 1 spec file', '1 snapshot updated');
    (await watching.after({ 'm.ts': 'export const n = 333;' })) === containing('1 failed');
    stored() === containing('222');

    and: 'an obsolete snapshot fails nothing';
    (await watching.after({ 'tea.spec.ts': specFile([passes('brews')]) })) === containing('1 snapshot obsolete');
    (await watching.after('u')) === containing('Updating snapshots: 1 spec file', '1 snapshot removed');
  }
}
