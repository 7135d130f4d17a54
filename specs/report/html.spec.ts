import { Specification, containing, matching } from 'tuvok';
import { html } from '../../src/report/html/page.js';
import { HOSTILE, LOAD_ERROR, controlsIn, failed, failure, passed, render, report, reportOf, row } from './fixtures.js';

const tagsIn = (page: string) => page.match(/<\/?\w+/g)?.join();

// How the page looks and behaves is specified in test/browser.
export class HtmlSpec extends Specification {
  "users' text adds no markup"() {
    const page = render(html, reportOf(`${HOSTILE}</pre></script><script>`));
    expect: tagsIn(page) === tagsIn(render(html, reportOf('plain')));
    page === containing('&lt;img src=x&gt;&amp;amp;');
    controlsIn(page).length === 0;
  }

  'a diagram keeps its spans'() {
    const page = render(
      html,
      report([failed('a', { failures: [failure({ message: 'a < b', spans: [[2, 3, 'pair1']] })] })]),
    );
    expect: page === containing('a <span class="s-pair1">&lt;</span> b');
  }

  'an error outside features fails the page'() {
    const page = render(html, report([passed('a')], { errors: [LOAD_ERROR] }));
    expect: page === containing('<strong class="failed">Failed</strong>', 'Could not load bad.spec.ts');
  }

  'a long table keeps every failed row, and all rows under -vv'() {
    const rows = Array.from({ length: 1200 }, (_, n) =>
      (n === 1199 ? failed : passed)(`row ${n}`, { feature: 'row #n', row: row(n, { n: String(n) }) }),
    );
    const page = render(html, report(rows));
    expect: page === containing('<code>999</code>', '<code>1199</code>', '… and 199 more passing rows; -vv shows all');
    page !== matching(/<code>1000</);
    render(html, report(rows), { verbosity: 2 }) === matching(/<code>1000</);
  }
}
