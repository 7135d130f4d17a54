import { type Case, verdictsOf } from '../support/verdicts.js';
import { PAGE, waiting } from './waiting.js';

const CASES: Case[] = [
  {
    title: 'a comparison that comes true',
    source: waiting`
      expect: await waitFor(() => text() === 'done', page);
      text() === 'done';
    `,
  },
  {
    title: 'a comparison that never does',
    source: waiting`expect: await waitFor(() => text() === 'gone', page); // fails: condition`,
    says: "text() === 'gone'",
  },
  {
    title: 'the same in when',
    source: waiting`
      when: await waitFor(() => text() === 'gone', page); // fails: condition
      then: true;
    `,
  },
  {
    title: 'the same, caught',
    source: waiting`
      when: try {
        await waitFor(() => text() === 'gone', page); // fails: condition
      } catch {}
      then: true;
    `,
  },
  {
    title: 'the same, once an exception has passed',
    source: waiting`
      when: await waitFor(() => getByText(page.container, 'done').id === 'x', page); // fails: condition
      then: true;
    `,
  },
  {
    title: 'statements',
    source: waiting`
      expect: await waitFor(() => {
        text().length === 4;
        text() === 'gone'; // fails: condition
      }, page);
    `,
  },
  { title: 'assert', source: waiting`expect: await waitFor(() => assert(text() === 'done'), page);` },
  {
    title: 'an assert that never holds',
    source: waiting`
      expect: await waitFor(() => {
        assert(text() === 'gone'); // fails: condition
      }, page);
    `,
  },
  { title: "Node's assertion", source: waiting`expect: await waitFor(() => nodeAssert.equal(text(), 'done'), page);` },
  {
    title: 'an async callback',
    source: waiting`
      when: await waitFor(async () => (await text()) === 'gone', page); // fails: condition
      then: true;
    `,
  },
  {
    title: 'a callback by name',
    source: waiting`
      const isGone = () => text() === 'gone';
      when: await waitFor(isGone, page); // fails: condition
      then: true;
    `,
    says: 'gave false',
  },
  {
    title: 'a query that gives null',
    source: waiting`
      when: await waitFor(() => page.container.querySelector('li'), page); // fails: condition
      then: true;
    `,
  },
  {
    title: 'actions',
    source: waiting`
      let seen;
      when: await waitFor(() => {
        [].forEach(String);
        seen = getByText(page.container, 'done');
      }, page);
      then: seen;
    `,
  },
  {
    title: 'what the callback gives',
    source: waiting`expect: (await waitFor(() => getByText(page.container, 'done'), page)) === page.container;`,
  },
  {
    title: 'an exception that thrown() expects',
    source: waiting`
      when: await waitFor(() => getByText(page.container, 'gone'), page);
      then: thrown(Error, 'Unable to find');
    `,
  },
  {
    title: 'a value that it builds',
    source: waiting`
      const { n } = await waitFor(() => ({ n: 1 }), page),
        zero = await waitFor(() => n - 1, page);
      expect: zero === 0;
    `,
  },
  {
    title: 'a length that stays 0',
    source: waiting`
      when: await waitFor(() => page.container.querySelectorAll('li').length, page); // fails: condition
      then: true;
    `,
    says: 'gave 0',
  },
  {
    title: 'a look-up that finds nothing',
    source: waiting`
      when: await waitFor(() => page.container.querySelector('li')?.textContent, page); // fails: condition
      then: true;
    `,
  },
  {
    title: 'a call that gives nothing is no check',
    source: waiting`
      const load = () => page.none;
      expect: await waitFor(() => load(), page); // fails: condition
    `,
    says: 'did not wait',
  },
  {
    title: 'an action that returns false',
    source: waiting`
      const act = () => false;
      expect: await waitFor(() => {
        act();
        nodeAssert.match(text(), /done/);
      }, page);
    `,
  },
  {
    title: 'a helper that drops its verdict',
    source: waiting`
      function shows(part) {
        text().includes(part); // fails: misuse
      }
      when: await waitFor(() => shows('gone'), page);
      then: true;
    `,
    says: '`return`',
  },
  {
    title: 'a race between two',
    source: waiting`
      when: await Promise.race([waitFor(() => text() === 'gone', page), waitFor(() => text() === 'done', page)]);
      then: true;
    `,
  },
  {
    title: 'a call of a mock without its count',
    source: waiting`
      const m = mock();
      when: 1;
      then: await waitFor(() => m.ring(), page); // fails: misuse
    `,
    says: '`1 * …`',
  },
  {
    title: 'a helper that throws until it holds',
    source: waiting`
      function shows(part) {
        getByText(page.container, part);
      }
      expect: await waitFor(() => shows('done'), page);
    `,
  },
  {
    title: 'a bare property in braces',
    source: waiting`
      expect: await waitFor(() => {
        page.container.hidden; // fails: condition
      }, page);
    `,
  },
  {
    title: 'one that comes true',
    source: waiting`
      expect: await waitFor(() => {
        page.container.isConnected;
      }, page);
    `,
  },
  {
    title: 'a last call that finds nothing',
    source: waiting`
      const query = () => null;
      expect: await waitFor(() => {
        query(); // fails: condition
      }, page);
    `,
    says: 'gave null',
  },
  {
    title: 'a last call that comes true',
    source: waiting`
      const isDone = () => text() === 'done';
      expect: await waitFor(() => {
        isDone();
      }, page);
      isDone();
    `,
  },
  {
    title: 'a search for what a verify function gives',
    source: waiting`
      const verifyCode = () => 'gone';
      when: await waitFor(() => {
        text().includes(verifyCode()); // fails: condition
        String();
      }, page);
      then: true;
    `,
  },
  {
    title: 'a count',
    source: waiting`
      const m = mock();
      when: setTimeout(m.ring, 30);
      then: await waitFor(() => 1 * m.ring(), page);
    `,
  },
  {
    title: 'a count that is never met',
    source: waiting`
      const m = mock();
      when: 1;
      then: await waitFor(() => {
        1 * m.ring(); // fails: interaction
      }, page);
    `,
  },
  {
    title: 'a misuse, which is reported once',
    source: waiting`expect: await waitFor(() => new Error() !== matching(/a/), page); // fails: misuse`,
  },
  {
    title: 'no await',
    source: waiting`
      when: waitFor(() => text() === 'gone', page); // fails: misuse
      then: true;
    `,
    says: '`await`',
  },
];

/** What the callback of `waitFor` must do to hold, with the real Testing Library. */
export class WaitForSpec extends verdictsOf(CASES, PAGE) {}
