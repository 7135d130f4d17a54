import { createRequire } from 'node:module';
import nodeAssert from 'node:assert';
import { Specification, each, equal, like, table, timeout } from 'tuvok';
import { compile } from '../../src/compiler/compile.js';
import { instrument } from '../../src/compiler/instrument.js';
import * as assertEntry from '../../src/entries/assert.js';
import * as runtime from '../../src/entries/internal-assert.js';
import { text } from '../support/cases.js';
import { Project } from '../support/project.js';

const MODULES: Record<string, unknown> = { 'tuvok/assert': assertEntry, 'tuvok/internal/assert': runtime };
const load = (name: string) => MODULES[name] ?? createRequire(import.meta.url)(name);
const TUVOK = `const { assert, use } = require('tuvok/assert');`;

/** Runs production code, and gives what it logged and threw. */
function run(source: string, options = {}) {
  const log: unknown[] = [];
  try {
    new Function('require', 'log', compile(source, { filename: 'app.cts', ...options }).code)(load, log);
    return { log };
  } catch (error) {
    return { log, error: error as any };
  }
}

const DIAGRAM = text`
  n > 2
  | |
  1 false
`;

export class AssertSpec extends Specification {
  'a comparison gives other runners its sides'() {
    when: 'it fails';
    const { error } = run(`${TUVOK} const n = 1; assert(n > 2)`);
    then: error instanceof assertEntry.AssertionError;
    error.message === `Assertion failed\n\n${DIAGRAM}\n`;
    ({ ...error }) === equal({ actual: 1, expected: 2, operator: '>' });
  }

  'the message #message keeps the diagram'(message: string, name: string) {
    when: 'it fails';
    const { error } = run(`${TUVOK} const n = 1; assert(n > 2, ${message})`);
    then: error.name === name;
    error.message === `low\n\n${DIAGRAM}\n`;
    error.stack.startsWith(`${name}: ${error.message}`);

    where: table`
      message                       | name
      "'low'"                       | 'AssertionError'
      "() => 'low'"                 | 'AssertionError'
      "new RangeError('low')"       | 'RangeError'
      "() => new RangeError('low')" | 'RangeError'
    `;
  }

  'a message function waits for a failure, and a reused error gathers no diagrams'() {
    when: 'one passes and two fail';
    const { log } = run(`${TUVOK} const n = 1, low = new Error('low'); assert(n, () => log.push('called'));
      for (const _ of [1, 2]) try { assert(n > 2, low) } catch {} log.push(low.message)`);
    then: log === equal([`low\n\n${DIAGRAM}\n`]);
  }

  "Node's assert is upgraded as #call"(binding: string, call: string) {
    when: 'it fails';
    const { error } = run(`${binding}; const n = 1; ${call}(n > 2)`);
    then: error instanceof nodeAssert.AssertionError;
    error === like({ code: 'ERR_ASSERTION', message: `Assertion failed\n\n${DIAGRAM}\n` });

    where: table`
      binding                                          | call
      "const assert = require('assert')"               | 'assert'
      "var a = require('node:assert/strict')"          | 'a.ok'
      "const { ok } = require('node:assert')"          | 'ok'
      "const { strict: s } = require('node:assert')"   | 's'
      "const strict = require('node:assert').strict"   | 'strict.ok'
      "import checks = require('node:assert')"         | 'checks'
    `;
  }

  'a file is left alone when it has #title'(source: string) {
    expect: instrument(source, { filename: 'app.ts' }) === undefined;

    where: [title, source] = each([
      ['a function of its own named assert', `function assert(x) {} assert(1 > 2)`],
      [
        'a parameter that hides the import',
        `import assert from 'node:assert'; (function (assert) { assert(1 > 2) })()`,
      ],
      ['a variable that is assigned again', `let assert = require('assert'); assert = () => {}; assert(1 > 2)`],
      ['a require of its own', `function g(require) { const assert = require('assert'); assert(1 > 2) }`],
      ['a require of its own at the top', `const require = load; const assert = require('assert'); assert(1 > 2)`],
      ['a function that may be sent away', `send(() => { const assert = require('assert'); assert(1 > 2) })`],
      ["only Node's other methods", `import assert from 'node:assert'; assert.equal(1, 2); 1 === 2`],
      ['labels of its own', `class A extends B { m() { setup: for (;;) break setup } }`],
      ['been compiled before', instrument(`import { assert } from 'tuvok'; assert(1)`, { filename: 'app.ts' })!.code],
    ]);
  }

  "Node's assert is upgraded behind #title"(source: string) {
    expect: instrument(source, { filename: 'app.js' }) !== undefined;

    where: [title, source] = each([
      ['createRequire', `const require = createRequire(url); const assert = require('assert'); assert(1 > 2)`],
      ["a test's body", `it('a', () => { const assert = require('assert'); assert(1 > 2) })`],
      ['a function that is called at once', `(() => { const assert = require('assert'); assert(1 > 2) })()`],
    ]);
  }

  "outside a test run, Node's assert adds the diagram to a message"() {
    expect: run(`const assert = require('assert'), n = 1; assert(n > 2, 'low')`, { filename: 'app.cts' }).error
      .message === `low\n\n${DIAGRAM}\n`;
  }

  'no level removes anything from a file that has #test'(test: string, isKept: boolean) {
    expect: compile(`${TUVOK} ${test}; assert(costly())`, { filename: 'checks/a.js', level: 'always' }).code.includes(
      'costly()',
    ) === isKept;

    where: [test, isKept] = each([
      ["it('a', f)", true],
      ["describe.each([1])('a', f)", true],
      ["const check = require('node:test')", true],
      ["const test = f; test('a')", false],
    ]);
  }

  'the level #level keeps #kept'(level: string, kept: string) {
    when: 'every kind runs';
    const { log } = run(
      `${TUVOK} const node = require('assert');
       assert.debug(log.push('debug'));
       assert(1, log.push('normal'));
       assert.always(log.push('always'));
       node(log.push('node'))`,
      { level },
    );
    then: log.join(' ') === kept;

    where: table`
      level    | kept
      'debug'  | 'debug normal always node'
      'normal' | 'normal always node'
      'always' | 'always node'
    `;
  }

  'no level removes anything from a spec file'() {
    expect: instrument(`import { assert } from 'tuvok/assert'; assert.debug(costly())`, {
      filename: 'a.spec.ts',
      level: 'always',
    })!.code.includes('costly()');
  }

  'plugins see each check, the latest first'() {
    when: 'two are in use, and then one';
    const { log } = run(`${TUVOK} const n = 1;
      const stops = ['a', 'b'].map((name) =>
        use({ onPass: (check) => log.push([name, check.source, check.line, check.left].join()) }));
      assert(n < 2); stops[0](); require('assert')(n); stops[1](); assert(n)`);
    then: log === equal(['b,n < 2,4,1', 'a,n < 2,4,1', 'b,n,4,']);
  }

  @timeout(60_000)
  'works in a function that a circular import calls before its module has run'() {
    given: 'two modules that import each other';
    const a = `import { assert } from 'tuvok/assert'; import './b.js';
      export function half(n) { assert(n % 2 === 0); return n / 2 }`;
    const b = `import { half } from './a.js';
      console.log(half(4));
      try { half(3) } catch (error) { console.log(error.actual) }`;
    const project = new Project({ 'a.js': compile(a, { filename: 'a.js' }).code, 'b.js': b });

    expect: project.node(['a.js']).text === '2\n1\n';
  }

  @timeout(60_000)
  'a passing assertion keeps nothing alive'() {
    given: 'a program that is suspended after its assertions';
    const source = `import { assert } from 'tuvok/assert';
      const made = [];
      const make = () => {
        const value = { list: [1] };
        made.push(new WeakRef(value), new WeakRef(value.list));
        return value
      };
      async function main() {
        assert(make().list.every((n) => n > 0) && make().list.pop() === 1, make());
        made && assert((await make()).list);
        await new Promise((go) => setTimeout(go));
        gc();
        console.log(made.length, made.filter((each) => each.deref()).length);
      }
      main();`;
    const project = new Project({ 'app.js': compile(source, { filename: 'app.js' }).code });

    expect: project.node(['--expose-gc', 'app.js']).text === '8 0\n';
  }
}
