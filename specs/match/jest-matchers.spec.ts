import { Specification, equal, timeout } from 'tuvok';
import { file, withDom } from '../dom/support.js';

const CASES = [
  [`button === is.toBeDisabled()`, 'passed'],
  [`button !== is.toBeEnabled()`, 'passed'],
  [`button === is.toHaveClass('a', 'b', { exact: true })`, 'passed'],
  [`button === is.toHaveAttribute('class', matching(/a/))`, 'passed'],
  [`button === is.toHaveTextContent(/Buy/)`, 'passed'],
  [`form === is.toHaveFormValues({ size: ['m', 's'] })`, 'passed'],
  [`form.querySelector('a') !== is.toBeInTheDocument()`, 'passed'],
  [`form.querySelector('a') === is.toBeInTheDocument()`, 'condition', 'received value must be an HTMLElement'],
  [`button === is.toHaveTextContent('Sell')`, 'condition', 'Expected element to have text content:'],
  [`button !== is.toBeDisabled()`, 'condition', 'Received element is disabled:'],
  [`button === is.toHaveStyle({ color: 'red' })`, 'condition', 'color'],
  // Each of these would hold if an error, or the answer for `===`, were taken for "no".
  [`form.querySelector('a') !== is.toBeDisabled()`, 'misuse', 'toBeDisabled() cannot judge null'],
  [`undefined !== is.toBeInTheDocument()`, 'misuse', 'cannot judge undefined'],
  [`Promise.resolve(button) !== is.toBeInTheDocument()`, 'misuse', 'await'],
  [`button !== is.toHaveClass()`, 'misuse', 'means something else when it is negated'],
  [`button !== is.toBeDisabled`, 'misuse', 'Write `toBeDisabled()`'],
  [`is.toBeDisabled()`, 'misuse', 'matcher'],
  [`button === jestMatchers({ later: async () => ({ pass: false }) }).later()`, 'misuse', 'asynchronous'],
  [`button !== jestMatchers({ nothing() {} }).nothing()`, 'misuse', 'gave no verdict'],
  [`button === jestMatchers({}).any()`, 'misuse', 'takes an object of matchers'],
];

const TOP = `import * as jestDom from '@testing-library/jest-dom/matchers';
  const is = jestMatchers(jestDom);
  document.body.innerHTML = '<form><button disabled class="a b">Buy</button><select multiple name="size"><option selected>s</option><option selected>m</option></select></form>';
  const [form, button] = document.querySelectorAll('form, button');`;

@timeout(60_000)
export class JestMatchersSpec extends Specification {
  "jest-dom's matchers decide beside === and !==, or say that they cannot"() {
    when: 'each case is a feature';
    const members = CASES.map(([condition], at) => `'${at}'() { expect: ${condition}; }`);
    const { results } = withDom('jsdom', { 'a.spec.js': file(members.join('\n'), TOP) }).report();
    const found = results.map(({ failures: [failure] }, at) => {
      const [condition, , text] = CASES[at];
      return failure
        ? [condition, failure.kind, failure.message.includes(text) ? text : failure.message]
        : [condition, 'passed'];
    });

    then: found === equal(CASES);
  }
}
