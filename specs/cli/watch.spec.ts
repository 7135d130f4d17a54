import { Specification, autoCleanup, timeout } from 'tuvok';
import { Running, passes, specFile } from '../runner/support.js';
import { Project } from '../support/project.js';

@timeout(60_000)
export class WatchSpec extends Specification {
  project = new Project({
    'n.ts': 'export const n: number = 1;',
    'a.spec.ts': specFile(["'is one'() { expect: n === 1; }"], "import { n } from './n';"),
    'b.spec.ts': specFile([passes('is unrelated')]),
  });
  running!: Running;

  async setup() {
    this.running = autoCleanup(
      new Running(this.project, ['--watch', '--reporter', 'pretty', '--reporter', 'json=out.json']),
    );
    await this.running.upTo('q to quit.\n');
  }

  /** The line before the hint of two lines. */
  async after(change: Record<string, string> | string) {
    if (typeof change === 'string') this.running.child.stdin.write(change);
    else this.project.write(change);
    return (await this.running.upTo('q to quit.\n')).split('\n').at(-5)!;
  }

  async 'reruns what a change reaches, and obeys its keys'() {
    expect: (await this.after({ 'n.ts': 'export const n: number = 2;' })) === '0 passed, 1 failed, 0 skipped';
    (await this.after('a')) === '1 passed, 1 failed, 0 skipped';
    (await this.after('f')) === '0 passed, 1 failed, 0 skipped';

    when: this.running.child.stdin.write('q');
    then: (await this.running.exited) === 0;
  }

  async 'survives a syntax error, and picks up new files'() {
    expect: (await this.after({ 'n.ts': 'export const n = ;' })) === '0 passed, 0 failed, 0 skipped';
    (await this.after({ 'n.ts': 'export const n = 1;' })) === '1 passed, 0 failed, 0 skipped';
    (await this.after({ 'new/c.spec.ts': specFile([passes('a'), passes('b')], "import '../later';") })) ===
      '0 passed, 0 failed, 0 skipped';
    (await this.after({ 'later.ts': '' })) === '2 passed, 0 failed, 0 skipped';
  }

  async 'reads the configuration again, and survives a mistake in it'() {
    expect: (await this.after({ 'tuvok.config.ts': "export default { grep: 'one' };" })) ===
      '1 passed, 0 failed, 0 skipped';

    when: this.project.write({ 'tuvok.config.ts': 'export default { grpe: 1 };' });
    await this.running.upTo('Did you mean grep?');
    await this.running.upTo('q to quit.\n');

    then: (await this.after({ 'tuvok.config.ts': 'export default {};' })) === '2 passed, 0 failed, 0 skipped';
  }

  async 'follows what a feature imports, and a new file that takes the place of an imported one'() {
    const lazy = specFile(["async 'is one'() { expect: (await import('./m')).m === 1; }"]);
    expect: (await this.after({ 'm/index.ts': 'export const m = 1;', 'b.spec.ts': lazy })) ===
      '1 passed, 0 failed, 0 skipped';
    (await this.after({ 'm/index.ts': 'export const m = 2;' })) === '0 passed, 1 failed, 0 skipped';
    (await this.after({ 'm.ts': 'export const m = 1;' })) === '1 passed, 0 failed, 0 skipped';
  }
}
