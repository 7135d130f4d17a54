import { pathToFileURL } from 'node:url';
import type { Browser, BrowserContextOptions } from 'playwright-core';
import { Specification, autoCleanup, containing, eventually, table, timeout } from 'tuvok';
import { HOSTILE, failed, passed, render, report, reportOf } from '../../specs/report/fixtures.js';
import { Project } from '../../specs/support/project.js';
import type { Report } from '../../src/model/report.js';
import { html } from '../../src/report/html/page.js';
import { launchChromium } from './chromium.js';

const SPECS = `import { Specification, skip, table, title } from 'tuvok';

/** Prices are in \`cents\`. */
@title('The shopping cart')
class CartSpec extends Specification {
  'starts empty'() {
    given: 'a new basket';
    const size = 0;
    expect: size === 0;
  }
  'doubles #n'(n, twice) {
    expect: n * 2 === twice;
    where: table\`
      n | twice
      1 | 2
      2 | 5
    \`;
  }
}
class PostSpec extends Specification {
  @skip('no courier') 'ships abroad'() { expect: Date.now() > 0; }
}
`;

@timeout(60_000)
export class HtmlReportSpec extends Specification {
  static browser: Browser;
  project = new Project({ 'shop.spec.js': SPECS });
  /** Requests, dialogs and errors: a page on its own has none. */
  incidents: string[] = [];

  static async setupSpec() {
    HtmlReportSpec.browser = await launchChromium();
  }

  static async cleanupSpec() {
    await HtmlReportSpec.browser?.close();
  }

  /** Opens the page of `run`, or of a real run of the project. */
  async visit(run?: Report, options?: BrowserContextOptions) {
    if (run) this.project.write({ 'report.html': render(html, run) });
    else this.project.tuvok(['--reporter', 'html=report.html']);
    const url = pathToFileURL(`${this.project.dir}/report.html`).href;
    const page = autoCleanup(await HtmlReportSpec.browser.newPage(options));
    page.on('request', (request) => void (request.url() === url || this.incidents.push(request.url())));
    page.on('pageerror', (error) => this.incidents.push(error.message));
    page.on('console', (message) => this.incidents.push(message.text()));
    await page.goto(url);
    return {
      page,
      shown: async (selector: string) => (await page.locator(`${selector}:visible`).allTextContents()).join('; '),
    };
  }

  async 'reads as documentation'() {
    const { page, shown } = await this.visit();
    const verdicts = await page
      .locator('tbody .mark')
      .evaluateAll((marks) => marks.map((mark) => mark.ariaLabel).join());
    expect: (await shown('h2')) === 'The shopping cart; PostSpec';
    (await shown('.doc')) === 'Prices are in cents.';
    (await shown('h3')) === 'starts empty; doubles #n; ships abroad';
    (await shown('dl > *')) === 'given; a new basket';
    (await shown('td > code')) === '1; 2; 2; 5';
    verdicts === 'passed,failed';
    (await shown('.reason')) === 'skipped: no courier';
    (await shown('.diagram')).startsWith('n * 2 === twice\n| |   |   |\n2 4   |   5\n      false');
    this.incidents.length === 0;
  }

  async 'a value has the colour of its source'() {
    const { page } = await this.visit();
    const colourOf = (text: string) =>
      page
        .locator('.diagram')
        .getByText(text, { exact: true })
        .evaluate((span) => getComputedStyle(span).color);
    expect: (await colourOf('twice')) === (await colourOf('5'));
    (await colourOf('twice')) !== (await colourOf('4'));
  }

  async 'searching for "#words" leaves: #features'(words: string, features: string) {
    const { page, shown } = await this.visit();
    when: await page.keyboard.type(`/${words}`);
    then: (await shown('h3')) === features;
    (await page.locator('#none').isVisible()) === (features === '');
    where: table`
      words            || features
      'BASKET'         || 'starts empty'
      'shopping'       || 'starts empty; doubles #n'
      'cart doubles 2' || 'doubles #n'
      'zebra'          || ''
    `;
  }

  async 'the filter leaves only failed features and rows'() {
    const { page, shown } = await this.visit();
    when: await page.getByLabel('Failures only').check();
    then: (await shown('h3')) === 'doubles #n';
    (await shown('td > code')) === '2; 5';
    (await shown('nav a')) === 'The shopping cart3';
    (await shown('#count')) === '1 of 3 features';
    when: await page.getByLabel('Failures only').uncheck();
    then: (await shown('h3')) === 'starts empty; doubles #n; ships abroad';
  }

  async 'follows a #colorScheme system until it is switched'(
    colorScheme: 'light' | 'dark',
    first: string,
    second: string,
  ) {
    const { page } = await this.visit(report([]), { colorScheme });
    const background = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
    expect: (await background()) === first;
    when: await page.getByRole('button').click();
    then: (await background()) === second;
    where: table`
      colorScheme || first                | second
      'light'     || 'rgb(246, 246, 243)' | 'rgb(20, 22, 27)'
      'dark'      || 'rgb(20, 22, 27)'    | 'rgb(246, 246, 243)'
    `;
  }

  async 'is whole without scripts, and fits a phone'() {
    const { page, shown } = await this.visit(undefined, {
      javaScriptEnabled: false,
      viewport: { width: 360, height: 700 },
    });
    expect: (await shown('h3')) === 'starts empty; doubles #n; ships abroad';
    !(await page.locator('#search').isVisible());
    (await page.evaluate(() => document.documentElement.scrollWidth)) === 360;
  }

  async "users' text stays text"() {
    const { page, shown } = await this.visit(reportOf(`</pre></script><script>console.log(1)</script>${HOSTILE}`));
    expect: (await shown('h3')) === containing('<script>console.log(1)</script><img src=x>&amp;');
    (await page.locator('img, script').count()) === 1;
    this.incidents.length === 0;
  }

  async 'finds one feature among 5,000, and a link leads to its specification'() {
    const results = Array.from({ length: 5000 }, (_, n) =>
      (n === 4321 ? failed : passed)(`feature no${n}.`, { spec: `Spec${Math.floor(n / 25)}` }),
    );
    const { page, shown } = await this.visit(report(results));
    when: await page.getByRole('link', { name: 'Spec150' }).click();
    then: 'its heading is in view';
    const box = await page.getByRole('heading', { name: 'Spec150' }).boundingBox();
    box!.y > 0 && box!.y < 300;
    when: await page.locator('#search').fill('no4321.');
    then: (await shown('#count')) === '1 of 5000 features';
    await eventually(async () => (await shown('h3')) === 'feature no4321.', { timeout: 10_000 });
  }
}
