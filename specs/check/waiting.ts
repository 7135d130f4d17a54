import { type Setup, type Template, feature, text } from '../support/cases.js';

export const PAGE: Setup = {
  packages: ['jsdom', '@testing-library/dom'],
  files: {
    'test-utils.js': `export * from '@testing-library/dom';`,
    'page.js': text`
      import { JSDOM } from 'jsdom';
      /** A page that says 'done' after a moment. */
      export function open() {
        const container = new JSDOM('<p>busy</p>').window.document.body;
        setTimeout(() => (container.textContent = 'done'), 30);
        return { container, timeout: 300, interval: 10 };
      }
    `,
    'waits.js': text`
      import { waitFor, waitForElementToBeRemoved } from '@testing-library/dom';
      export async function says(page, text) { await waitFor(() => page.container.textContent === text, page); }
      export const isLoaded = (page) => waitForElementToBeRemoved(() => page.container.querySelector('p'), page);
    `,
    'poll.js': text`
      export async function waitFor(test, tries = 30) {
        for (; tries > 0; tries--) if (test()) return true; else await new Promise((done) => setTimeout(done, 10));
        return false;
      }
    `,
  },
};

const onPage = (...body: Template) => feature`
  const page = open(), text = () => page.container.textContent;
  ${text(...body)}
`;

/** A feature with an open `page` and its `text()`, in a file with this import. */
export const importing =
  (clause: string) =>
  (...body: Template) => text`
    import ${clause};
    import { open } from './page.js';
    ${onPage(...body)}
  `;

export const waiting = importing("{ waitFor, waitForElementToBeRemoved, getByText } from '@testing-library/dom'");
