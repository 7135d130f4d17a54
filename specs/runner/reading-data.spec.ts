import { Specification, table, timeout } from 'tuvok';
import { logOf, projectOf } from '../extensions/support.js';
import { text } from '../support/cases.js';
import { runIn } from './support.js';

const SPEC = text`
  import { Specification, dependsOn, each, skip, tag } from 'tuvok';
  import { log } from './kit.js';
  const rows = (name, ...values) => (log(name), values);
  class S extends Specification {
    @tag('slow') 'slow #n'(n) { expect: n; where: n = each(rows('slow', 1, 2)); }
    'quick #n'(n) { expect: n; where: n = each(rows('quick', 1, 0)); }
    @dependsOn('slow #n') @tag('later') 'later'() { expect: true; }
    @skip 'skipped #n'(n) { expect: n; where: n = each(rows('skipped', 1)); }
    @tag('twin') 'quick 1'() { expect: true; }
  }
`;

/** The data of a feature that does not run is read only if its rows' names are needed. */
@timeout(60_000)
export class ReadingDataSpec extends Specification {
  '#args reads #read'(args: string[], read: string, ran: string) {
    given: 'features whose data logs that it is read';
    const project = projectOf({ 'a.spec.ts': SPEC });

    when: 'it runs';
    const { results } = runIn(project, args);

    then: logOf(project) === read;
    results.map(({ id }) => id.split('::')[2]).join() === ran;

    where: table`
      args                                    | read            | ran
      ['--tag', 'slow']                       | 'slow'          | 'slow 1,slow 2'
      ['--tag', 'later']                      | 'slow'          | 'slow 1,slow 2,later'
      ['--tag', 'twin']                       | 'quick'         | 'quick 1 (2)'
      ['a.spec.ts:6']                         | 'quick'         | 'quick 1,quick 0'
      ['a.spec.ts::S::slow 2']                | 'slow'          | 'slow 2'
      ['a.spec.ts::S::skipped #n']            | 'skipped'       | 'skipped 1'
      ['-t', 'ck 0', '--exclude-tag', 'slow'] | 'quick skipped' | 'quick 0'
    `;
  }

  '--last-failed reads only the feature that had failed'() {
    given: 'a run with a failed row';
    const project = projectOf({ 'a.spec.ts': SPEC });
    project.tuvok();
    project.write({ log: '' });

    expect: runIn(project, ['--last-failed']).verdicts === 'quick 0: failed';
    logOf(project) === 'quick';
  }

  '--last-failed with a tag that leaves the failed row out runs nothing else'() {
    given: 'a run with a failed row';
    const project = projectOf({ 'a.spec.ts': SPEC });
    project.tuvok();

    expect: project.tuvok(['--last-failed', '--tag', 'slow']).stderr === 'tuvok: No feature matches --tag slow.\n';
  }

  '@only in another file leaves all data unread'() {
    given: 'such a file';
    const focused =
      "import { Specification, only } from 'tuvok'; class T extends Specification { @only 'it'() { expect: 1 } }";
    const project = projectOf({ 'a.spec.ts': SPEC, 'b.spec.ts': focused });

    expect: runIn(project).verdicts === 'it: passed';
    logOf(project) === '';
  }

  "a row's name that does not exist is still a wrong call"() {
    expect: projectOf({ 'a.spec.ts': SPEC }).tuvok(['a.spec.ts::S::slow 3']).status === 2;
  }
}
