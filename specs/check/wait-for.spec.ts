import { each } from 'tuvok';
import { type Case, Cases, feature } from '../support/cases.js';
import { VerdictsSpec } from '../support/verdicts.js';

const FILES = {
  'test-utils.js': `export * from '@testing-library/dom';`,
  'page.js': `import { JSDOM } from 'jsdom';
    /** A page that says 'done' after a moment. */
    export function open() {
      const container = new JSDOM('<p>busy</p>').window.document.body;
      setTimeout(() => (container.textContent = 'done'), 30);
      return { container, timeout: 300, interval: 10 };
    }`,
  'waits.js': `import { waitFor, waitForElementToBeRemoved } from '@testing-library/dom';
    export async function says(page, text) { await waitFor(() => page.container.textContent === text, page); }
    export const isLoaded = (page) => waitForElementToBeRemoved(() => page.container.querySelector('p'), page);`,
  'poll.js': `export async function waitFor(test, tries = 30) {
    for (; tries > 0; tries--) if (test()) return true; else await new Promise((done) => setTimeout(done, 10));
    return false;
  }`,
};

const waiting = (
  body: string,
  imports = `{ waitFor, waitForElementToBeRemoved, getByText } from '@testing-library/dom'`,
) =>
  `import ${imports}; import { open } from './page.js'; ${feature(`const page = open(), text = () => page.container.textContent; ${body}`)}`;

const POLLING = `{ waitFor } from './poll.js'`;

// prettier-ignore
const CASES: Case[] = [
  ['a comparison that comes true', waiting(`expect: await waitFor(() => text() === 'done', page); text() === 'done'`), 'passed'],
  ['a comparison that never does', waiting(`expect: await waitFor(() => text() === 'gone', page)`), 'condition@1', "text() === 'gone'"],
  ['the same in when', waiting(`when: await waitFor(() => text() === 'gone', page); then: true`), 'condition@1'],
  ['the same, caught', waiting(`when: try { await waitFor(() => text() === 'gone', page) } catch {} then: true`), 'condition@1'],
  ['the same, once an exception has passed', waiting(`when: await waitFor(() => getByText(page.container, 'done').id === 'x', page); then: true`), 'condition@1'],
  ['statements', waiting(`expect: await waitFor(() => { text().length === 4;\ntext() === 'gone' }, page)`), 'condition@2'],
  ['assert', waiting(`expect: await waitFor(() => assert(text() === 'done'), page)`), 'passed'],
  ['an assert that never holds', waiting(`expect: await waitFor(() => { assert(text() === 'gone') }, page)`), 'condition@1'],
  ["Node's assertion", waiting(`expect: await waitFor(() => nodeAssert.equal(text(), 'done'), page)`), 'passed'],
  ['an async callback', waiting(`when: await waitFor(async () => (await text()) === 'gone', page); then: true`), 'condition@1'],
  ['a callback by name', waiting(`const isGone = () => text() === 'gone'; when: await waitFor(isGone, page); then: true`), 'condition@1', 'gave false'],
  ['a query that gives null', waiting(`when: await waitFor(() => page.container.querySelector('li'), page); then: true`), 'condition@1'],
  ['actions', waiting(`let seen; when: await waitFor(() => { [].forEach(String); seen = getByText(page.container, 'done') }, page); then: seen`), 'passed'],
  ['what the callback gives', waiting(`expect: (await waitFor(() => getByText(page.container, 'done'), page)) === page.container`), 'passed'],
  ['an exception that thrown() expects', waiting(`when: await waitFor(() => getByText(page.container, 'gone'), page); then: thrown(Error, 'Unable to find')`), 'passed'],
  ['a value that it builds', waiting(`const { n } = await waitFor(() => ({ n: 1 }), page), zero = await waitFor(() => n - 1, page); expect: zero === 0`), 'passed'],
  ['a length that stays 0', waiting(`when: await waitFor(() => page.container.querySelectorAll('li').length, page); then: true`), 'condition@1', 'gave 0'],
  ['a look-up that finds nothing', waiting(`when: await waitFor(() => page.container.querySelector('li')?.textContent, page); then: true`), 'condition@1'],
  ['a call that gives nothing is no check', waiting(`const load = () => page.none; expect: await waitFor(() => load(), page)`), 'condition@1', 'did not wait'],
  ['an action that returns false', waiting(`const act = () => false; expect: await waitFor(() => { act(); nodeAssert.match(text(), /done/) }, page)`), 'passed'],
  ['a helper that drops its verdict', waiting(`function shows(part) { text().includes(part) } when: await waitFor(() => shows('gone'), page); then: true`), 'misuse@1', '`return`'],
  ['a race between two', waiting(`when: await Promise.race([waitFor(() => text() === 'gone', page), waitFor(() => text() === 'done', page)]); then: true`), 'passed'],
  ['a helper in a module that imports nothing of Tuvok', waiting(`when: await says(page, 'gone'); then: true`, `{ says } from './waits.js'`), 'condition@2'],
  ['the same, as a condition', waiting(`expect: await isLoaded(page); await says(page, 'done')`, `{ says, isLoaded } from './waits.js'`), 'passed'],
  ['a call of a mock without its count', waiting(`const m = mock(); when: 1; then: await waitFor(() => m.ring(), page)`), 'misuse@1', '`1 * …`'],
  ['a helper that throws until it holds', waiting(`function shows(part) { getByText(page.container, part) } expect: await waitFor(() => shows('done'), page)`), 'passed'],
  ['a bare property in braces', waiting(`expect: await waitFor(() => { page.container.hidden }, page)`), 'condition@1'],
  ['one that comes true', waiting(`expect: await waitFor(() => { page.container.isConnected }, page)`), 'passed'],
  ['a last call that finds nothing', waiting(`const query = () => null; expect: await waitFor(() => { query() }, page)`), 'condition@1', 'gave null'],
  ['a last call that comes true', waiting(`const isDone = () => text() === 'done'; expect: await waitFor(() => { isDone() }, page); isDone()`), 'passed'],
  ['a method of a page object', `const view = { shows: (page, n) => waitFor(() => n === 5, page) }; ${waiting(`when: await view.shows(page, 1); then: true`)}`, 'condition@1'],
  ['a search for what a verify function gives', waiting(`const verifyCode = () => 'gone'; when: await waitFor(() => { text().includes(verifyCode()); String() }, page); then: true`), 'condition@1'],
  ['a count', waiting(`const m = mock(); when: setTimeout(m.ring, 30); then: await waitFor(() => 1 * m.ring(), page)`), 'passed'],
  ['a count that is never met', waiting(`const m = mock(); when: 1; then: await waitFor(() => { 1 * m.ring() }, page)`), 'interaction@1'],
  ['a misuse, which is reported once', waiting(`expect: await waitFor(() => new Error() !== matching(/a/), page)`), 'misuse@1'],
  ['no await', waiting(`when: waitFor(() => text() === 'gone', page); then: true`), 'misuse@1', '`await`'],
  ['waitForElementToBeRemoved', waiting(`expect: await waitForElementToBeRemoved(() => page.container.querySelector('p'), page)`), 'passed'],
  ['under another name', waiting(`when: await until(() => text() === 'gone', page); then: true`, `{ waitFor as until } from './test-utils.js'`), 'condition@1'],
  ['through a namespace', waiting(`when: await dom.waitFor(() => text() === 'gone', page); then: true`, `* as dom from '@testing-library/dom'`), 'condition@1'],
  ["a user's own, which polls for a truthy value", waiting(`expect: await waitFor(() => text() === 'done')`, POLLING), 'passed'],
  ['the same, when it gives up', waiting(`expect: await waitFor(() => text() === 'gone', 3)`, POLLING), 'condition@1'],
  ['the same, expected to give up', waiting(`expect: !(await waitFor(() => text() === 'gone', 3)); !(await waitFor(() => text() === 'gone', 1))`, POLLING), 'passed'],
];

/** With the real Testing Library. */
export class WaitForSpec extends VerdictsSpec {
  static cases = new Cases(
    CASES.map(([, source]) => source),
    { files: FILES, packages: ['jsdom', '@testing-library/dom'] },
  );

  '#title'(source: string, verdict: string, says?: string) {
    expect: this.verifyCase(source, verdict, says);

    where: [title, source, verdict, says = undefined] = each(CASES);
  }
}
