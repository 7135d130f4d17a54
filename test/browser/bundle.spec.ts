import { Specification, autoCleanup, timeout } from 'tuvok';
import { bundle } from '../../specs/hosts/bundling.js';
import { launchChromium } from './chromium.js';

const APP = `import { AssertionError, assert, use } from 'tuvok/assert';
const show = (text) => document.querySelector('pre').append(text);
const cart = { items: new Map([['pen', 2]]) };
try {
  assert(cart.items.get('pen') > 2, 'too few');
} catch (error) {
  show(\`\${error instanceof AssertionError} \${error.message}\`);
}
use({ onFail: ({ file, line }) => (show(\`logged \${file}:\${line}\\n\`), 'continue') });
assert(document.title === 'Shop');
assert.debug(show('never'));
show('went on');`;

@timeout(60_000)
export class BrowserBundleSpec extends Specification {
  async 'a minified bundle explains a failure in Chromium, and can go on after one'() {
    given: 'a page';
    const { code } = bundle('vite', { 'src/app.js': APP }, "{ level: 'normal' }");
    const page = await autoCleanup(await launchChromium()).newPage();
    await page.setContent('<pre></pre>');

    when: await page.addScriptTag({ content: code });

    then: (await page.textContent('pre')) ===
      `true too few

cart.items.get('pen') > 2
|    |     |          |
|    |     2          false
|    Map(1) { 'pen' => 2 }
{ items: Map(1) { 'pen' => 2 } }
logged src/app.js:10
went on`;
  }
}
