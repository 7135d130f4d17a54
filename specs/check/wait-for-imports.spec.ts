import { text } from '../support/cases.js';
import { type Case, verdictsOf } from '../support/verdicts.js';
import { PAGE, importing, waiting } from './waiting.js';

const polling = importing("{ waitFor } from './poll.js'");

const CASES: Case[] = [
  {
    title: 'waitForElementToBeRemoved',
    source: waiting`expect: await waitForElementToBeRemoved(() => page.container.querySelector('p'), page);`,
  },
  {
    title: 'under another name',
    source: importing("{ waitFor as until } from './test-utils.js'")`
      when: await until(() => text() === 'gone', page); // fails: condition
      then: true;
    `,
  },
  {
    title: 'through a namespace',
    source: importing("* as dom from '@testing-library/dom'")`
      when: await dom.waitFor(() => text() === 'gone', page); // fails: condition
      then: true;
    `,
  },
  {
    title: 'a helper in a module that imports nothing of Tuvok',
    source: importing("{ says } from './waits.js'")`
      when: await says(page, 'gone');
      then: true;
    `,
    results: ['fails: condition at waits.js:2'],
  },
  {
    title: 'the same, as a condition',
    source: importing("{ says, isLoaded } from './waits.js'")`
      expect: await isLoaded(page);
      await says(page, 'done');
    `,
  },
  {
    title: 'a method of a page object',
    source: text`
      const view = { shows: (page, n) => waitFor(() => n === 5, page) }; // fails: condition
      import { waitFor, waitForElementToBeRemoved, getByText } from '@testing-library/dom';
      import { open } from './page.js';
      class Spec extends Specification {
        async 'it'() {
          const page = open(), text = () => page.container.textContent;
          when: await view.shows(page, 1);
          then: true;
        }
      }
    `,
  },
  {
    title: "a user's own, which polls for a truthy value",
    source: polling`expect: await waitFor(() => text() === 'done');`,
  },
  {
    title: 'the same, when it gives up',
    source: polling`expect: await waitFor(() => text() === 'gone', 3); // fails: condition`,
  },
  {
    title: 'the same, expected to give up',
    source: polling`
      expect: !(await waitFor(() => text() === 'gone', 3));
      !(await waitFor(() => text() === 'gone', 1));
    `,
  },
];

/** Which functions count as `waitFor`, and in which files. */
export class WaitForImportsSpec extends verdictsOf(CASES, PAGE) {}
