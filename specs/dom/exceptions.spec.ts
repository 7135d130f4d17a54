import { Specification, each, equal, timeout } from 'tuvok';
import { Project } from '../support/project.js';
import { DOMS, TESTING_LIBRARY, faultsIn, file, withDom } from './support.js';

const THROWERS = {
  'a listener': `document.body.addEventListener('click', boom); document.body.click()`,
  'an asynchronous listener': `document.body.addEventListener('keyup', async () => boom()); document.body.dispatchEvent(new window.Event('keyup')); await sleep(5)`,
  'a handler': `const p = document.createElement('p'); p.onclick = boom; p.click()`,
  "the window's listener": `window.addEventListener('a', boom); window.dispatchEvent(new window.Event('a'))`,
  'a plain event target': `const target = new window.EventTarget(); target.addEventListener('a', boom); target.dispatchEvent(new window.Event('a'))`,
  'a file reader': `const reader = new window.FileReader(); reader.onload = boom; reader.readAsText(new window.Blob(['a'])); await sleep(30)`,
  'a node of another document': `const { body } = new window.DOMParser().parseFromString('', 'text/html'); body.addEventListener('a', boom); body.dispatchEvent(new window.Event('a'))`,
  'a timer': `window.setTimeout(boom, 1); await sleep(20)`,
  'a frame': `window.requestAnimationFrame(boom); await sleep(60)`,
  'an observer': `const b = document.createElement('b'); new window.MutationObserver(boom).observe(b, { childList: true }); b.append('x'); await sleep(5)`,
  'a React handler': `fireEvent.click(render(<button onClick={boom} />).container.firstChild)`,
  'an error that is only heard': `window.addEventListener('error', () => {}); const p = document.createElement('p'); p.onclick = boom; p.click()`,
};

const features = Object.entries(THROWERS).map(
  ([name, code]) => `async "${name}"() { given: 'it'; ${code}; expect: document.body !== null; }`,
);
const THROWING = file(features.join('\n'), `${TESTING_LIBRARY} const boom = () => { throw new Error('boom'); };`);
const EXPECTED = Object.keys(THROWERS).map((name) => `${name}: Error: boom`);

const USERS_DOM = {
  'jsdom': `import { JSDOM } from 'jsdom'; const { window } = new JSDOM('', { pretendToBeVisual: true });`,
  'happy-dom': `import { Window } from 'happy-dom'; const window = new Window();`,
};

@timeout(60_000)
export class ExceptionsSpec extends Specification {
  'in #dom, an exception that the DOM catches fails its feature'(dom: string) {
    expect: faultsIn(withDom(dom, { 'a.spec.jsx': THROWING })) === equal(EXPECTED);

    where: dom = each(DOMS);
  }

  'so it does in a #dom that a set-up file has made'(dom: string) {
    given: 'a set-up that makes the globals itself';
    const setUp = `${USERS_DOM[dom]} Object.assign(globalThis, { window, document: window.document }); globalThis.navigator ??= window.navigator;`;
    const project = new Project(
      { 'tuvok.config.js': `export default { setupFiles: './dom.js' };`, 'dom.js': setUp, 'a.spec.jsx': THROWING },
      [dom, 'react', 'react-dom', '@testing-library/react', '@testing-library/user-event'],
    );

    expect: faultsIn(project) === equal(EXPECTED);

    where: dom = each(DOMS);
  }

  'in #dom, an error that the page handles, or that a spec only announces, fails nothing'(dom: string) {
    given: 'such features';
    const members = `
      'prevents'() {
        const seen = [];
        given: window.addEventListener('error', (event) => (seen.push(event.error.message), event.preventDefault()));
        document.body.onclick = () => { throw new Error('boom'); };
        when: document.body.click();
        then: seen.join() === 'boom';
      }
      'calls from an event, as React 18 does'() {
        const node = document.createElement('react');
        node.addEventListener('call', () => { throw new Error('caught'); });
        when: (function invokeGuardedCallbackDev() { node.dispatchEvent(new Event('call')); })();
        then: notThrown();
      }
      'announces'() { when: window.dispatchEvent(new ErrorEvent('error', { error: new Error('told') })); then: notThrown(); }
      'has a boundary'() {
        class Boundary extends Component {
          state = {};
          static getDerivedStateFromError = (error) => ({ error });
          render() { return this.state.error?.message ?? this.props.children; }
        }
        const Broken = () => { throw new Error('caught'); };
        expect: render(<Boundary><Broken /></Boundary>).container.textContent === 'caught';
      }`;

    expect: faultsIn(withDom(dom, { 'a.spec.jsx': file(members, TESTING_LIBRARY) })) === equal([]);

    where: dom = each(DOMS);
  }

  'an observer of a synchronous feature, and a subscriber under a fake clock, are heard'() {
    given: 'such features';
    const members = `
      'observes'() { given: new MutationObserver(boom).observe(document.body, { childList: true }); when: document.body.append('x'); then: notThrown(); }
      async 'subscribes'() { given: fakeClock(); fromEvent(document, 'a').subscribe(boom); when: document.dispatchEvent(new Event('a')); await pause(); then: notThrown(); }`;
    const top = `import { fromEvent } from 'rxjs'; const boom = () => { throw new Error('boom'); };
      const real = setTimeout; const pause = () => new Promise((end) => real(end, 20));`;

    expect: faultsIn(withDom('jsdom', { 'a.spec.js': file(members, top) })) ===
      equal(['observes: Error: boom', 'subscribes: Error: boom']);
  }

  'a timer that throws after the last feature, and a listener that throws while the file loads, fail the run'() {
    given: 'a file of each';
    const boom = (text: string) => `() => { throw new Error('${text}'); }`;
    const project = withDom('jsdom', {
      'a.spec.js': file(
        `'a'() { when: window.setTimeout(() => setTimeout(${boom('late')}, 100), 100); then: notThrown(); }`,
      ),
      'b.spec.js': file(
        `'b'() { expect: document.body !== null; }`,
        `document.body.onclick = ${boom('early')}; document.body.click();`,
      ),
    });

    when: 'they run';
    const [late, early, ...others] = faultsIn(project);

    then: late.startsWith('Error: late') && late.includes('a.spec.js::S::a left running');
    early.startsWith('Error: early') && early.includes('outside any feature');
    others === equal([]);
  }
}
