import { Specification, equal, table } from 'tuvok';
import { github } from '../../src/report/github.js';
import {
  CHECK,
  HOSTILE,
  LOAD_ERROR,
  commandsIn,
  controlsIn,
  failed,
  failure,
  passed,
  render,
  report,
  reportOf,
  skipped,
} from './fixtures.js';

export class GithubSpec extends Specification {
  workspace = process.env.GITHUB_WORKSPACE;

  setup() {
    delete process.env.GITHUB_WORKSPACE;
  }

  cleanup() {
    if (this.workspace === undefined) delete process.env.GITHUB_WORKSPACE;
    else process.env.GITHUB_WORKSPACE = this.workspace;
  }

  'a whole report'() {
    const results = [
      failed('a, b: 5%', {
        failures: [failure({ message: '5%\nmore' }), failure({ message: 'too', line: 10 })],
        output: 'hi\n',
      }),
      skipped('pays', 'offline'),
      passed('rounds', { retries: [[failure({ message: 'late' })]], checks: [CHECK] }),
    ];
    const rerun = "rerun: npx tuvok 'cart.spec.ts::CartSpec::a, b: 5%25'";
    expect: render(github, report(results, { errors: [LOAD_ERROR], warnings: [{ message: 'a timer is left' }] })) ===
      `::error file=bad.spec.ts,line=4,col=5,title=Could not load bad.spec.ts::Unexpected token%0A%0Aat bad.spec.ts:4:5
::error file=cart.spec.ts,line=9,col=13,title=CartSpec › a%2C b%3A 5%25::5%25%0Amore%0A%0Aat cart.spec.ts:9:13%0A%0A${rerun}%0A%0Aoutput:%0Ahi
::error file=cart.spec.ts,line=10,col=13,title=CartSpec › a%2C b%3A 5%25::too%0A%0Aat cart.spec.ts:10:13
::warning file=cart.spec.ts,line=7,title=CartSpec › rounds::flaky: passed on try 2%0A%0Alate%0A%0Aat cart.spec.ts:9:13
::warning title=Tuvok::a timer is left
::group::Skipped
CartSpec › pays: offline
::endgroup::
::group::Checks
CartSpec › rounds
check at cart.spec.ts:8
n > 0
| |
1 true
::endgroup::
1 error outside any feature: the run failed
1 passed, 1 failed, 1 skipped
`;
  }

  'in the repository #root the file is #file'(root: string, file: string) {
    given: process.env.GITHUB_WORKSPACE = root;
    expect: render(github, report([failed('a')])).startsWith(`::error file=${file},line=9,`);
    where: table`
      root             || file
      '/home/ada/shop' || 'cart.spec.ts'
      '/home/ada'      || 'shop/cart.spec.ts'
      '/elsewhere'     || 'cart.spec.ts'
    `;
  }

  "users' text forges no command"() {
    const text = render(github, reportOf(HOSTILE));
    const ours = ['error', 'error', 'warning', 'warning', 'group', 'endgroup', 'group', 'endgroup'];
    expect: commandsIn(text).map((line) => /\w+/.exec(line)?.[0]) === equal(ours);
    controlsIn(text).length === 0;
  }
}
