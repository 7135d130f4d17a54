import { Specification, each, equal, timeout } from 'tuvok';
import { DOMS, TESTING_LIBRARY, faultsIn, file, withDom } from './support.js';

const COMPONENTS = `${TESTING_LIBRARY}
  function Search({ delay = 300, onEnd }) {
    const [text, setText] = useState('');
    const [found, setFound] = useState('');
    useEffect(() => onEnd, []);
    useEffect(() => {
      const timer = text ? setTimeout(async () => setFound(await Promise.resolve('found ' + text)), delay) : undefined;
      return () => clearTimeout(timer);
    }, [text]);
    return <><input value={text} onChange={(event) => setText(event.target.value)} /><p data-testid="out">{found}</p></>;
  }
  function Countdown() {
    const [left, setLeft] = useState(3);
    useEffect(() => { if (left > 0) setTimeout(() => setLeft(left - 1), 1000); }, [left]);
    return left;
  }`;

@timeout(60_000)
export class TestingLibrarySpec extends Specification {
  'in #dom, ten files of one worker each have their clean-up, their settings and a working user'(dom: string) {
    given: 'files that leave a component mounted, the clipboard filled and a setting changed';
    const members = `
      async 'types'() {
        console.log('pid', process.pid);
        given: render(<Search delay={1} onEnd={() => ends++} />);
        const user = userEvent.setup();
        expect: (await navigator.clipboard.readText()) === '';
        IS_REACT_ACT_ENVIRONMENT === true;
        when: await user.tripleClick(screen.getByRole('textbox'));
        await user.keyboard('ab');
        await user.tripleClick(screen.getByRole('textbox'));
        await user.copy();
        then: (await screen.findByText('found ab')) === screen.getByTestId('out');
        (await navigator.clipboard.readText()) === 'ab';
      }
      'was unmounted'() {
        expect: ends === 1 && document.body.innerHTML === '';
        cleanup: configure({ testIdAttribute: 'id', reactStrictMode: true });
      }`;
    const files = Array.from({ length: 10 }, (_, at) => [
      `${at}.spec.jsx`,
      file(members, `${COMPONENTS} let ends = 0;`),
    ]);
    const project = withDom(dom, Object.fromEntries(files));

    when: 'they run';
    const { results, summary, warnings } = project.report();

    then: results.flatMap(({ failures }) => failures.map(({ message }) => message)) === equal([]);
    summary.passed === 20;
    warnings === equal([]);
    and: 'one process served all, and React had nothing to complain of';
    new Set(results.map(({ output }) => output).filter(Boolean)).size === 1;

    where: dom = each(DOMS);
  }

  'a file finds React as a new process would, after #what'(what: string, earlier: string) {
    given: 'a file that does so, and one that needs an id and an action';
    const top = `${COMPONENTS} import { useActionState, useId } from 'react';
      function Form({ action }) {
        const [said, send] = useActionState(action, 'new');
        return <form action={send}><button id={useId()}>{said}</button></form>;
      }`;
    const project = withDom('jsdom', {
      'a.spec.jsx': file(`async 'a'() { when: ${earlier}; then: notThrown(); }`, top),
      'b.spec.jsx': file(
        `async 'b'() {
          given: render(<Form action={async () => 'saved'} />);
          when: await userEvent.click(screen.getByRole('button'));
          then: (await screen.findByText('saved')).id === matching(/r_?0/);
        }`,
        top,
      ),
    });

    expect: faultsIn(project) === equal([]);

    where: [what, earlier] = each([
      ['an id', `render(<Form action={() => 1} />)`],
      [
        'an action that never ends',
        `render(<Form action={() => new Promise(() => {})} />); await userEvent.click(screen.getByRole('button'))`,
      ],
      ['an act() that never ends', `void act(() => new Promise(() => {}))`],
    ]);
  }

  'beside what the whole file has rendered, no feature finds what another has'() {
    given: 'a fixture that renders, and two features that do';
    const renders = (name: string) =>
      `'${name}'() { when: bar(); render(<p>${name}</p>); then: document.body.textContent === 'bar${name}'; }`;
    const top = `${COMPONENTS} const bar = fixture(() => render(<nav>bar</nav>), { scope: 'file' });`;
    const source = `${file(renders('one') + renders('two'), top)} class T extends Specification { ${renders('three')} }`;

    expect: faultsIn(withDom('jsdom', { 'a.spec.jsx': source })) === equal([]);
  }

  'what setupSpec has rendered stays for the class, and no longer'() {
    given: 'two classes';
    const looks = (name: string) => `'${name}'() { expect: screen.queryByRole('textbox') !== null; }`;
    const source = `${file(`static setupSpec() { render(<Search />); } ${looks('one')} ${looks('two')}`, COMPONENTS)}
      class T extends Specification { 'three'() { expect: document.body.innerHTML === ''; } }`;

    expect: faultsIn(withDom('jsdom', { 'a.spec.jsx': source })) === equal([]);
  }

  'in #dom, user-event, findBy and frames work under a fake clock'(dom: string) {
    given: 'features that wait in each way';
    const members = `
      clock = fakeClock(0);
      async 'user-event takes no time'() {
        given: render(<Search />);
        when: await userEvent.type(screen.getByRole('textbox'), 'ab');
        await this.clock.advance(299);
        then: screen.getByTestId('out').textContent === '' && this.clock.pending === 1;
        when: await this.clock.advance(1);
        then: screen.getByTestId('out').textContent === 'found ab';
      }
      async 'its delay passes on the clock'() {
        given: render(<input autoFocus />);
        when: await userEvent.setup({ delay: 60_000 }).keyboard('abc');
        then: Date.now() >= 180_000;
      }
      async 'it may advance the clock itself'() {
        given: render(<input autoFocus />);
        when: await userEvent.setup({ advanceTimers: (ms) => this.clock.advance(ms) }).keyboard('abc');
        then: screen.getByRole('textbox').value === 'abc';
      }
      async 'findBy advances it'() {
        given: render(<Search delay={20_000} />);
        when: await userEvent.type(screen.getByRole('textbox'), 'a');
        then: await screen.findByText('found a', {}, { timeout: 30_000 });
        Date.now() === 20_000 && this.clock.pending === 0;
      }
      async 'but not beyond its timeout'() {
        given: render(<Search delay={1001} />);
        await userEvent.type(screen.getByRole('textbox'), 'a');
        expect: (await screen.findByText('found a').catch(() => Date.now())) === 1000;
      }
      async 'real work gets its time'() {
        let text = '';
        when: realTimeout(() => (text = 'x'), 200);
        then: await waitFor(() => text === 'x');
      }
      async 'React renders between two timers'() {
        const { container } = render(<Countdown />);
        when: await this.clock.advance(3000);
        then: container.textContent === '0';
      }
      async 'act() may be written all the same'() {
        const { container } = render(<Countdown />);
        when: await act(() => this.clock.advance(1000));
        then: container.textContent === '2';
      }
      async 'frames follow the clock'() {
        const times = [];
        when: requestAnimationFrame((time) => times.push(time));
        cancelAnimationFrame(requestAnimationFrame(() => times.push('cancelled')));
        await this.clock.advance(100);
        then: times.join() === '16';
      }
      'an event is younger than a listener of Vue'() {
        const event = Object.assign(new Event('click'), { _vts: Date.now() });
        expect: event._vts > Date.now();
      }
      async 'a file is read'() {
        const reader = new FileReader();
        when: await new Promise((end) => ((reader.onload = end), reader.readAsText(new Blob(['a']))));
        then: reader.result === 'a';
      }`;
    const project = withDom(dom, { 'a.spec.jsx': file(members, `${COMPONENTS} const realTimeout = setTimeout;`) });

    expect: faultsIn(project) === equal([]);

    where: dom = each(DOMS);
  }

  "a package's styles and frames outlast a feature and its clock"() {
    given: 'a package that adds one style, and keeps one frame going';
    const project = withDom('jsdom', {
      'node_modules/kit/index.js': `let style, next;
        exports.hide = () => style ??= document.head.appendChild(Object.assign(document.createElement('style'), { textContent: 'body { display: none }' }));
        exports.frame = () => next ??= new Promise((end) => requestAnimationFrame(() => end((next = undefined) ?? true)));`,
      'a.spec.js': file(
        `'a'() { given: fakeClock(); when: void kit.frame(); kit.hide(); then: notThrown(); }`,
        `import kit from 'kit';`,
      ),
      'b.spec.js': file(
        `async 'b'() { when: kit.hide(); then: getComputedStyle(document.body).display === 'none'; await kit.frame(); }`,
        `import kit from 'kit';`,
      ),
    });

    expect: faultsIn(project) === equal([]);
  }

  'the entry of jest-dom that needs Jest says what to import instead'() {
    expect: faultsIn(
      withDom('jsdom', { 'a.spec.js': file(`'a'() { expect: window; }`, `import '@testing-library/jest-dom';`) }),
    )[0].includes('to jestMatchers()');
  }
}
