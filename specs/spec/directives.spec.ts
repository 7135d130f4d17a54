import { Specification, each, equal, timeout } from 'tuvok';
import type { Result } from '../../src/model/report.js';
import { Project } from '../support/project.js';

const KIT = `
import { tag, timeout } from 'tuvok';
export * from 'tuvok';
export const slow = tag('slow');
export const brief = (...args) => { slow(...args); timeout(5)(...args); };
/** Replaces the method, in either kind of decorator. */
export const traced = (method, _key, descriptor) => {
  const inner = descriptor?.value ?? method;
  const outer = function () { return inner.call(this); };
  return descriptor ? { ...descriptor, value: outer } : outer;
};`;

const specFrom = (module: string) => `
import { Specification, dependsOn, pending, retry, skip, skipIf, soft, stepwise, tag, timeout, title } from '${module}';
import { brief, slow, traced } from './kit.js';
let tries = 0;

@title('All of them') @tag('class')
export class All extends Specification {
  @skip 'bare'() { expect: false; }
  @skip('broken') 'with a reason'() { expect: false; }
  @skipIf(true, 'always') 'if true'() { expect: false; }
  @skipIf(false, 'never') 'if false'() { expect: true; }
  @retry(2) 'flaky'() { expect: ++tries === 2; }
  @skipIf(() => tries === 2, 'asked late') 'if later'() { expect: false; }
  @pending('to do') 'pending'() { expect: false; }
  @soft 'soft'() { expect: false; false; }
  @dependsOn('flaky') 'after a pass'() { expect: true; }
  @dependsOn('soft') 'after a failure'() { expect: true; }
  @slow @tag('a', 'b') 'tagged'() { expect: true; }
  @brief async 'composed'() { expect: await new Promise(() => {}); }
  @traced @skip 'under a wrapper'() { expect: false; }
  @skip @traced 'over a wrapper'() { expect: false; }
  @timeout 'uncalled'() { expect: true; }
  @skip field = 1;
}
@stepwise class Steps extends Specification {
  'first'() { expect: false; }
  'second'() { expect: true; }
}
@skip('all') class Skipped extends Specification {
  static setupSpec() { throw new Error('ran'); }
  'in a skipped class'() { expect: false; }
}`;

const OUTCOMES = [
  'bare: skipped, marked @skip',
  'with a reason: skipped, broken',
  'if true: skipped, always',
  'if false: passed',
  'flaky: passed, flaky',
  'if later: skipped, asked late',
  'pending: skipped, pending: to do',
  'soft: failed, condition, condition',
  'after a pass: passed',
  "after a failure: skipped, depends on 'soft', which failed",
  'tagged: passed',
  'composed: failed, timeout',
  'under a wrapper: skipped, marked @skip',
  'over a wrapper: skipped, marked @skip',
  'uncalled: failed, misuse',
  'field: failed, misuse',
  'first: failed, condition',
  "second: skipped, @stepwise: 'first' failed",
  'in a skipped class: skipped, all',
];

const brief = ({ name, status, reason, flaky, failures }: Result) =>
  `${name}: ${[status, reason, flaky && 'flaky', ...failures.map(({ kind }) => kind)].filter(Boolean).join(', ')}`;

/** Directives mean the same wherever they are written, and however they were imported. */
@timeout(60_000)
export class DirectivesSpec extends Specification {
  'in #file, with experimentalDecorators #experimentalDecorators, from #module'(file: string, module: string) {
    given: 'such a project';
    const project = new Project({
      'tsconfig.json': JSON.stringify({ compilerOptions: { experimentalDecorators } }),
      'kit.js': KIT,
      [file]: specFrom(module),
    });

    when: 'it runs';
    const { errors, results, specs } = project.report();

    then: errors === equal([]);
    results.map(brief) === equal(OUTCOMES);
    specs[0].title === 'All of them';
    results[10].tags!.toSorted() === equal(['a', 'b', 'class', 'slow']);

    where: [file, experimentalDecorators] = each([
      ['a.spec.ts', false],
      ['a.spec.ts', true],
      ['a.spec.js', false],
    ]);
    combined: module = each(['tuvok', './kit.js']);
  }

  '@only from #module narrows the run, and fails it on CI'(module: string) {
    given: 'two files, of which one has @only';
    const project = new Project({
      'kit.js': KIT,
      'a.spec.ts': `import { Specification } from 'tuvok';
        class A extends Specification { 'other'() { expect: false } }`,
      'b.spec.ts': `import { Specification, only } from '${module}';
        class B extends Specification { @only 'chosen'() { expect: true } 'beside'() { expect: false } }`,
    });

    expect: project.report().results.map(brief) === equal(['chosen: passed']);
    project.tuvok([], { CI: 'true' }).status === 1;

    where: module = each(['tuvok', './kit.js']);
  }

  'stopRun() cleans up, and ends the run as a failure'() {
    given: 'a feature that stops the run';
    const project = new Project({
      'a.spec.ts': `import { Specification, stopRun } from 'tuvok';
        class A extends Specification {
          cleanup() { console.log('cleaned up') }
          'stops'() { when: try { stopRun('no database') } catch {} then: true }
          'next'() { expect: true }
        }`,
    });

    when: 'it runs';
    const { results, summary } = project.report();

    then: results[0].failures[0].message === 'stopRun() ended the run: no database';
    results[0].output === 'cleaned up\n';
    summary.passed === 0;
  }
}
