import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { Specification, each, equal, table, timeout } from 'tuvok';
import { Project, ROOT } from '../support/project.js';
import { DOMS, TESTING_LIBRARY, faultsIn, file, withDom } from './support.js';

/** What a spec does to the page, and a condition that holds only on an untouched one. */
const OF_A_FEATURE = {
  'a node': [`document.body.append(document.createElement('p'))`, `document.body.innerHTML === ''`],
  'a new body': [
    `globalThis.first = document.body; document.documentElement.innerHTML = '<head></head><body>x</body>'`,
    `document.body.textContent === ''`,
  ],
  'a title': [`document.title = 'x'`, `document.title === '' && document.head.innerHTML === ''`],
  'a style': [`document.head.append(document.createElement('style'))`, `document.head.innerHTML === ''`],
  'attributes': [
    `document.documentElement.className = 'dark'; document.body.style.overflow = 'hidden'`,
    `document.documentElement.outerHTML === '<html><head></head><body></body></html>'`,
  ],
  'storage': [
    `localStorage.a = 1; sessionStorage.setItem('a', 1)`,
    `localStorage.length + sessionStorage.length === 0`,
  ],
  'cookies': [
    `document.cookie = 'a=1'; document.cookie = 'b=1; path=/b'`,
    `[history.replaceState(null, '', '/b'), document.cookie === ''].at(-1)`,
  ],
  'history': [
    `history.pushState({ a: 1 }, '', '/a?b'); location.hash = 'c'`,
    `location.href === 'http://localhost:3000/' && history.length === 1 && history.state === null`,
  ],
  'size': [`window.innerWidth = 5; window.name = 'x'`, `innerWidth === 1024 && name === ''`],
  'listeners': [
    `for (const each of [window, document, document.body]) each.addEventListener('click', heard, { capture: each === window })`,
    `[document.body.click(), calls === 0].at(-1)`,
  ],
  'handlers': [
    `window.onclick = document.onclick = document.body.onclick = heard`,
    `[document.body.click(), calls === 0].at(-1)`,
  ],
  'an observer': [
    `new MutationObserver(heard).observe(document.body, { attributeFilter: ['id'], attributes: true })`,
    `[document.body.id = 'x', await sleep(5), calls === 0].at(-1)`,
  ],
  'scrolling': [`document.documentElement.scrollTop = 5`, `document.documentElement.scrollTop === 0 && scrollY === 0`],
  'the state of a renderer': [`document.body.__k = {}`, `!('__k' in document.body)`],
  'an interval': [`setInterval(heard, 1)`, `[await sleep(20), calls === 0].at(-1)`],
  'a subscription': [
    `(await import('rxjs')).fromEvent(document, 'a').subscribe(heard)`,
    `[document.dispatchEvent(new Event('a')), calls === 0].at(-1)`,
  ],
  'a marked listener': [
    `(await import('jquery')).on(window, heard)`,
    `[dispatchEvent(new Event('a')), calls === 0].at(-1) && !('jQuery1' in window)`,
  ],
  'a selection': [
    `document.body.innerHTML = '<input>'; document.body.firstChild.focus(); getSelection().selectAllChildren(document.body)`,
    `document.activeElement === document.body && getSelection().rangeCount === 0`,
  ],
};

const OF_A_FILE = {
  ...OF_A_FEATURE,
  'a global': [
    `window.dataLayer = []; globalThis.ResizeObserver = 1`,
    `!('dataLayer' in window) && !Object.is(globalThis.ResizeObserver, 1)`,
  ],
  'a fixed global': [
    `Object.defineProperty(window, 'matchMedia', { value: 1 }); Object.defineProperty(window, 'gtag', { value: 1 })`,
    `!Object.is(window.matchMedia, 1) && !('gtag' in window)`,
  ],
  'a location': [`delete window.location; window.location = { href: 'x' }`, `location.pathname === '/'`],
  'a prototype': [
    `Element.prototype.scrollIntoView = 1; Storage.prototype.setItem = 1`,
    `!Object.is(document.body.scrollIntoView, 1) && !Object.is(Storage.prototype.setItem, 1)`,
  ],
  'the navigator': [
    `Object.defineProperty(navigator, 'userAgent', { value: 1 }); navigator.share = 1`,
    `!Object.is(navigator.userAgent, 1) && !navigator.share`,
  ],
  'the document': [
    `Object.defineProperty(document, 'hidden', { value: 1 }); document.body.mark = 1`,
    `document.hidden === false && !document.body.mark`,
  ],
  'a mark': [`performance.mark('a')`, `performance.getEntriesByName('a').length === 0`],
  'a static method': [`URL.createObjectURL = 1`, `!Object.is(URL.createObjectURL, 1)`],
  'timers': [
    `setInterval(heard, 1); (function loop() { requestAnimationFrame(() => (heard(), loop())); })()`,
    `[await sleep(40), calls === 0].at(-1)`,
  ],
};

/** The count outlives a file, as no global does. */
const COUNTING = `process.heard ??= { count: 0 }; const heard = () => void process.heard.count++;`;
const checking = (condition: string) =>
  `process.heard.count = 0; expect: ${condition.replaceAll('calls', 'process.heard.count')};`;
const pidsOf = (project: Project) =>
  new Set(project.report().results.map(({ output }) => /pid \d+/.exec(output)![0])).size;
const TELLS = `console.log('pid', process.pid);`;

@timeout(60_000)
export class PageSpec extends Specification {
  'in #dom, what a feature does to the page ends with it'(dom: string) {
    given: 'a feature that makes each change, and one after it that looks';
    const members = Object.entries(OF_A_FEATURE).map(
      ([name, [change, condition]]) => `
        async 'untouched by ${name}, at first'() { ${checking(condition)} }
        async '${name} shows'() { ${change}; ${checking(`!(${condition})`)} }
        async 'untouched by ${name}'() { ${checking(condition)} }`,
    );

    expect: faultsIn(withDom(dom, { 'a.spec.js': file(members.join(''), COUNTING) })) === equal([]);

    where: dom = each(DOMS);
  }

  'in #dom, what a file does ends with it, in the same process'(dom: string) {
    given: 'a file that makes each change at its top level, and one after it that looks';
    const files = Object.entries(OF_A_FILE).flatMap(([name, [change, condition]], at) => [
      [
        `${10 + at}a.spec.js`,
        file(`async '${name} shows'() { ${TELLS} ${checking(`!(${condition})`)} }`, `${COUNTING} ${change};`),
      ],
      [`${10 + at}b.spec.js`, file(`async 'untouched by ${name}'() { ${TELLS} ${checking(condition)} }`, COUNTING)],
    ]);
    const project = withDom(dom, Object.fromEntries(files));

    expect: faultsIn(project) === equal([]);
    pidsOf(project) === 1;

    where: dom = each(DOMS);
  }

  'what cannot be undone, #what, gives the next file another process'(what: string, change: string) {
    given: 'two files that both do it, which one page would not allow';
    const doing = file(`async 'f'() { ${TELLS} given: ${change}; expect: document.body !== null; }`);
    const project = withDom('jsdom', {
      'a.spec.js': doing,
      'b.spec.js': doing,
      'node_modules/keys/index.js': `let on; exports.bind = () => on ??= (document.addEventListener('keyup', () => {}), true);`,
      'node_modules/toast/index.js': `document.body.append(document.createElement('div'));`,
    });

    expect: faultsIn(project) === equal([]);
    pidsOf(project) === 2;

    where: table`
      what                    | change
      'a custom element'      | "customElements.define('x-a', class extends HTMLElement {})"
      'a fixed property'      | "Object.defineProperty(window, 'a', { value: {}, configurable: false })"
      "a package's listener"  | "(await import('keys')).bind()"
      'a live region'         | "document.body.appendChild(document.createElement('div')).dataset.liveAnnouncer = true"
      "a package's node"      | "await import('toast')"
    `;
  }

  'in #dom, what a wider scope has made is there for each feature, and a stepwise class keeps its page'(dom: string) {
    given: 'a set-up file, a setupSpec and a module that a feature imports';
    const looks = `
      document.getElementById('root').innerHTML === '';
      document.body.children.length === 2;
      localStorage.token === 'a' && document.cookie === 'c=1' && location.pathname === '/start';
      (window.dispatchEvent(new Event('x')), seen.splice(0).join()) === 'set-up,class,module';`;
    const uses = `async 'N'() { given: await import('./late.js'); expect: ${looks}
      cleanup: document.getElementById('root').append('x'); localStorage.clear(); }`;
    const project = withDom(
      dom,
      {
        'setup.js': `document.body.innerHTML = '<div id="root"></div>'; localStorage.token = 'a'; document.cookie = 'c=1';
          history.replaceState(null, '', '/start'); window.seen = []; addEventListener('x', () => seen.push('set-up'));`,
        'late.js': `addEventListener('x', () => seen.push('module'));`,
        'a.spec.js': file(
          `static setupSpec() { document.body.append(document.createElement('nav')); addEventListener('x', () => seen.push('class')); }
           ${uses.replace('N', 'one')} ${uses.replace('N', 'two')}`,
        ),
        'b.spec.js': file(
          `'adds'() { when: document.body.append('x'); addEventListener('x', () => seen.push('step')); then: document.body.textContent === 'x'; }
           'finds'() { when: dispatchEvent(new Event('x')); then: document.body.textContent === 'x'; seen.join() === 'set-up,step'; }`,
          '',
          '@stepwise',
        ),
      },
      `setupFiles: './setup.js'`,
    );

    expect: faultsIn(project) === equal([]);

    where: dom = each(DOMS);
  }

  'in #dom, what a fixture does to the page lasts as long as the fixture'(dom: string) {
    given: 'fixtures that a feature is the first to ask for';
    const top = `${TESTING_LIBRARY}
      const root = fixture(async () => document.body.appendChild(document.createElement('main')), { scope: 'file' });
      const token = fixture(() => { localStorage.token = 'a'; history.pushState(null, '', '/in'); }, { scope: 'spec' });
      const app = fixture(() => render(<b>app</b>), { scope: 'spec' });`;
    const uses = (name: string) => `async '${name}'() {
      given: localStorage.own ??= '${name}'; document.body.append('${name}'); token(); const main = await root();
      expect: main.isConnected && document.body.textContent === '${name}' && location.pathname === '/in';
      localStorage.token + localStorage.own === 'a${name}'; }`;
    const renders = (name: string) => `'${name}'() { given: app(); expect: screen.queryByText('app') !== null; }`;
    const source = `${file(uses('one') + uses('two'), top)}
      class T extends Specification { ${renders('three')} ${renders('four')} }
      class U extends Specification {
        'five'() { expect: document.body.innerHTML === '<main></main>' && localStorage.length === 0 && location.pathname === '/'; }
      }`;

    expect: faultsIn(withDom(dom, { 'a.spec.jsx': source })) === equal([]);

    where: dom = each(DOMS);
  }

  'in #dom, a patch of Storage.prototype sees the calls of each feature'(dom: string) {
    const counts = (name: string) =>
      `'${name}'() { const set = patch(Storage.prototype, 'setItem'); when: localStorage.setItem('a', 'b'); then: 1 * set('a', 'b'); }`;

    expect: faultsIn(withDom(dom, { 'a.spec.js': file(counts('one') + counts('two')) })) === equal([]);

    where: dom = each(DOMS);
  }

  'in #dom, each feature finds the page as setupSpec left it'(dom: string) {
    given: 'a new body with a focus, whose methods are patched';
    const spoils = (name: string) => `'${name}'() {
      expect: document.body.innerHTML === '<input><p>a</p>' && document.activeElement.tagName === 'INPUT';
      cleanup: document.activeElement.blur(); document.body.prepend(document.querySelector('p'), 'x'); }`;
    const setUp = `static setupSpec() {
      document.documentElement.innerHTML = '<head></head><body><input><p>a</p></body>';
      document.querySelector('input').focus();
      patch(document.body, 'removeChild'); }`;

    expect: faultsIn(withDom(dom, { 'a.spec.js': file(setUp + spoils('one') + spoils('two')) })) === equal([]);

    where: dom = each(DOMS);
  }

  "the module of a worker's fixture listens in each file"() {
    given: 'two files that use it';
    const uses = file(
      `'f'() { const seen = clicks(); when: document.body.click(); then: seen.splice(0).length === 1; }`,
      `import { clicks } from './kit.js';`,
    );
    const kit = `import { fixture } from 'tuvok';
      const seen = []; document.addEventListener('click', () => seen.push(1));
      export const clicks = fixture(() => seen, { scope: 'worker' });`;

    expect: faultsIn(withDom('jsdom', { 'kit.js': kit, 'a.spec.js': uses, 'b.spec.js': uses })) === equal([]);
  }

  'a call that goes round a patch is noticed in every file of a worker'() {
    given: 'two files that call through an earlier reference';
    const goesRound = file(
      `'f'() { const send = patch(mail, 'send'); when: early(); then: 0 * send(); }`,
      'const mail = { send() {} }; const early = mail.send;',
    );

    expect: faultsIn(withDom('jsdom', { 'a.spec.js': goesRound, 'b.spec.js': goesRound })).length === 2;
  }

  'in #dom, the window is the global object, and works with the APIs of Node'(dom: string) {
    given: 'conditions that hold in a browser';
    const conditions = [
      `window === globalThis && self === window && document.defaultView === window && window instanceof Window`,
      `new MouseEvent('click', { view: window }).view === window && new MouseEvent('a').constructor === MouseEvent`,
      `await new Promise((end) => (addEventListener('a', (e) => end(e.target === window && e.currentTarget === window)), dispatchEvent(new Event('a'))))`,
      `await new Promise((end) => (addEventListener('message', (e) => end(e.data === 1)), postMessage(1, '*')))`,
      `await new Promise((end) => { const { port1, port2 } = new MessageChannel(); port1.onmessage = (e) => (port1.close(), end(e.data === 1)); port2.postMessage(1); })`,
      `(() => { const stop = new AbortController(); let n = 0; document.body.addEventListener('a', () => n++, stop); stop.abort(); document.body.dispatchEvent(new Event('a')); return n === 0; })()`,
      `new Request('http://a.test', { signal: new AbortController().signal }).signal.aborted === false`,
      `(await new Response(new Blob(['a'])).text()) === 'a'`,
      `(await new Request('http://a.test', { method: 'POST', body: form() }).text()).includes('filename="a.txt"')`,
      `(await new Response(form()).formData()).get('f') instanceof File && new File([], 'a').constructor === File`,
      `new Request('/api').url === 'https://shop.example/api'`,
      `patch(HTMLElement.prototype, 'offsetWidth', 100) === document.body.offsetWidth`,
      `URL.createObjectURL(new Blob(['a'])).startsWith('blob:')`,
      `(() => { try { document.querySelector('['); } catch (e) { return e instanceof DOMException; } })()`,
      `(await new Promise(requestAnimationFrame)) > 0`,
      `getComputedStyle(document.body).display === 'block' && navigator.language === 'en-US'`,
      `location.origin === 'https://shop.example' && import.meta.env.SSR === false`,
    ];
    const members = conditions.map((condition, at) => `async 'condition ${at}'() { expect: Boolean(${condition}); }`);
    const form = `const form = () => { const data = new FormData(); data.append('f', new File(['x'], 'a.txt')); return data; };`;
    const project = withDom(
      dom,
      { 'a.spec.js': file(members.join('\n'), form) },
      `environmentOptions: { url: 'https://shop.example/' }`,
    );

    expect: faultsIn(project) === equal([]);

    where: dom = each(DOMS);
  }

  'each file gets the environment that it asks for, and one without a DOM sees none'() {
    given: 'a package that looks for a DOM as it loads';
    const sees = (name: string, condition: string, comment = '') =>
      comment + file(`'${name}'() { expect: ${condition}; }`, `import { hasDom } from 'sniff';`);
    const project = new Project({
      'node_modules/sniff/index.js': `exports.hasDom = typeof window !== 'undefined';`,
      'a.spec.js': sees('a', `hasDom && navigator.userAgent.includes('jsdom')`, '// @tuvok-environment jsdom\n'),
      'b.spec.js': sees(
        'b',
        `!hasDom && typeof document === 'undefined' && '// @tuvok-environment jsdom'.length > Math.abs(0)`,
      ),
      'c.spec.js': sees(
        'c',
        `hasDom && 'happyDOM' in window`,
        `import 'node:fs';\n/**\n * @tuvok-environment happy-dom\n */\n`,
      ),
      'd.spec.js': sees('d', '!hasDom', '// @tuvok-environment node\n// Not with @tuvok-environment jsdom.\n'),
    });

    expect: faultsIn(project, ['--workers', '1']) === equal([]);
    faultsIn(project, ['--environment', 'happy-dom']).map((fault) => fault[0]) === equal(['b']);
  }

  'a file that lacks a DOM is told how to get one'() {
    expect: faultsIn(withDom('node', { 'a.spec.js': file(`'a'() { expect: document.body !== null; }`) }))[0].includes(
      '// @tuvok-environment jsdom',
    );
  }

  'a DOM that is not installed gets one line, which says what to install'(dom: string) {
    given: 'a copy of Tuvok that has no such package beside it';
    const project = new Project({ 'a.spec.js': file(`'a'() { expect: window; }`) });
    cpSync(join(ROOT, 'dist'), join(project.dir, 'node_modules/copy/dist'), { recursive: true });

    when: 'it is asked for';
    const { status, text } = project.node(['node_modules/copy/dist/bin.cjs', '--environment', dom], { NODE_PATH: '' });

    then: status === 2;
    text === `tuvok: a.spec.js runs in ${dom}, which is not installed. Run: npm install -D ${dom}\n`;

    where: dom = each(DOMS);
  }

  'a wrong call gets one line: #message'(comment: string, settings: string, message: string) {
    when: 'it is made';
    const { status, text } = withDom(
      'node',
      { 'a.spec.js': comment + file(`'a'() { expect: window; }`) },
      settings,
    ).tuvok();

    then: status === 2;
    text.trimEnd().split('\n').length === 1;
    text.includes(message);

    where: [comment, settings, message] = each([
      [
        '\n// @tuvok-environment dom\n',
        '',
        `a.spec.js:2: @tuvok-environment must be one of node, jsdom, happy-dom, but is 'dom'.`,
      ],
      ['/* @tuvok-environment */', '', `but is ''`],
      ['// @tuvok-environment node\n// @tuvok-environment jsdom\n', '', 'asks for both node and jsdom'],
      ['', `environment: 'JSDOM'`, 'environment must be one of node, jsdom, happy-dom'],
      [
        '',
        `environment: 'jsdom', environmentOptions: { url: 'x' }`,
        'jsdom does not start: Invalid URL: x. Check environmentOptions',
      ],
      ['', `environmentOptions: { beforeParse() {} }`, 'environmentOptions must be an object of plain data'],
    ]);
  }
}
