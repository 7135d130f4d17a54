import nodeAssert from 'node:assert';
import { runInThisContext } from 'node:vm';
import { Specification, assert, containing, each, instanceOf, thrown, timeout } from 'tuvok';
import { rewriteFunction } from 'tuvok/compiler';
import { Project, ROOT } from '../support/project.js';
import { REGISTER } from './runners.js';

/** From text, so that this file's own compilation does not touch it. */
const evaluate = (source: string) => runInThisContext(`(${source})`);

async function failureOf(call: () => unknown): Promise<Error & { code?: string }> {
  try {
    await call();
  } catch (error) {
    return error as Error;
  }
  throw new Error('It did not fail.');
}

const DIAGRAM = 'n > limit\n| | |\n3 | 5\n  false';

export class RewriteFunctionSpec extends Specification {
  async 'upgrades #source'(source: string) {
    given: 'a function that is made of this';
    const fn = evaluate(source);
    const rewritten = rewriteFunction(fn, { limit: 5 });
    expect: (await failureOf(() => rewritten(3)?.next?.() ?? rewritten(3))).message ===
      `Assertion failed\n\n${DIAGRAM}\n`;
    rewritten.name === fn.name && rewritten.length === fn.length;
    where: source = each([
      '(n) => assert(n > limit)',
      'function check(n) { assert(n > limit); }',
      'function* (n) { yield assert(n > limit); }',
      '{ check(n) { assert.always(n > limit); } }.check',
      "{ ['a' + 1](n) { assert(n > limit); } }.a1",
      'class { static check(n) { assert(n > limit); } }.check',
      "Object.getOwnPropertyDescriptor({ set x(n) { assert(n > limit); } }, 'x').set",
      '(n) => (0, _tuvok.assert)(n > _settings.limit)',
      '(n) => (0, assert_1.default)(n > limit)',
      '(n) => __vite_ssr_import_0__.assert(n > limit)',
    ]);
  }

  async 'upgrades an async method, which keeps its this and its result'() {
    given: 'a method that awaits';
    const fn = rewriteFunction(evaluate('{ async m(n) { assert(await n > this.limit); return n; } }.m'));
    expect: (await fn.call({ limit: 5 }, 6)) === 6;
    (await failureOf(() => fn.call({ limit: 5 }, 3))).message === containing('await n > this.limit\n|');
  }

  async 'knows an assertion by its value, as #call'(call: string, scope: object, code?: string) {
    when: 'the scope names it';
    const error = await failureOf(() =>
      rewriteFunction(evaluate(`(n) => ${call}(n > limit)`), { limit: 5, ...scope })(3),
    );
    then: error.message === containing(DIAGRAM);
    error.code === code;
    where: [call, scope, code] = each([
      ['must', { must: assert }, undefined],
      ['tuvok.assert', { tuvok: { assert } }, undefined],
      ['assert', { assert: nodeAssert }, 'ERR_ASSERTION'],
      ['strict.ok', { strict: nodeAssert.strict }, 'ERR_ASSERTION'],
      ['ok', { ok: nodeAssert.ok }, 'ERR_ASSERTION'],
    ]);
  }

  'leaves alone an assert that is neither, and keeps the mode'() {
    expect: rewriteFunction(evaluate('(n) => assert(n > 1)'), { assert: (value: unknown) => `got ${value}` })(0) ===
      'got false';
    rewriteFunction(evaluate('(assert) => assert(0)'))(String) === '0';
    rewriteFunction(evaluate('{ m() { assert(1); return this; } }.m')).call(undefined) === undefined;
  }

  async 'a function written in a compiled file takes the scope that it is given'() {
    given: 'another limit nearby';
    const limit = 0;
    const fn = rewriteFunction((n: number) => assert(n > limit), { limit: 5 });
    expect: (await failureOf(() => fn(3))).message === containing(DIAGRAM);
    (await failureOf(() => rewriteFunction(() => assert(limit))())) === instanceOf(ReferenceError);
  }

  'a function that is compiled already stays itself'() {
    given: 'one from this file';
    const check = (n: number) => assert(n > 5);
    expect: rewriteFunction(check) === check;
  }

  'refuses #what'(what: string, fn: Function, message: string) {
    when: rewriteFunction(fn);
    then: thrown(TypeError, message);
    where: [what, fn, message] = each([
      ['a built-in', Math.max, "cannot rewrite 'max': it is built in, bound or a proxy, so it has no source."],
      ['a bound function', evaluate('function f() {}.bind()'), "cannot rewrite 'bound f': it is built in, bound"],
      ['super', evaluate('{ m() { return super.m(); } }.m'), 'it uses `super`, a #private name or `import.meta`'],
      ['a private name', evaluate('class { #n; m() { return this.#n; } }.prototype.m'), 'a #private name'],
      ['text', '() => 1', 'rewriteFunction() takes a function, and an object with its outer variables'],
    ]);
  }
}

@timeout(60_000)
export class CompilerLibrarySpec extends Specification {
  'a specification from compile() never passes unrun: #filename'(filename: string) {
    when: 'plain Node imports the code';
    const { status, stdout } = new Project({
      'main.js': `import { writeFileSync } from 'node:fs';
        import { compile } from 'tuvok/compiler';
        const source = "import { Specification } from 'tuvok'; " +
          "class A extends Specification { 'adds'() { const n: number = 1; expect: n === 2; } }";
        writeFileSync('out.js', compile(source, { filename: '${filename}' }).code);
        await import('./out.js');`,
    }).node(['main.js'], { NODE_TEST_CONTEXT: undefined });
    then: status === 1;
    stdout === containing(`Condition not satisfied at ${filename}:1:112`, 'fail 1');
    where: filename = each(['checks.ts', 'a.spec.ts']);
  }

  'rewriteFunction works under tuvok/register, where imports read as members'() {
    when: 'the package is CommonJS';
    const { text } = new Project({
      'package.json': '{}',
      'main.ts': `import { assert } from 'tuvok/assert';
        import { rewriteFunction } from 'tuvok/compiler';
        try {
          rewriteFunction((n: number) => assert(n > limit), { assert, limit: 5 })(3);
        } catch (error) {
          console.log(error.message);
        }`,
    }).node([...REGISTER, 'main.ts']);
    then: text === `Assertion failed\n\n${DIAGRAM}\n\n`;
  }

  'the grader of the examples explains each failure plainly'() {
    when: 'it marks the sample';
    const grader = `${ROOT}/examples/grader`;
    const { status, text } = new Project({}).node([`${grader}/grade.js`, `${grader}/submission.js`]);
    then: status === 1;
    text ===
      `✓ finds the middle of three
✗ sorts by value
    expected 9, but got 2
    checked: median([10, 9, 2]) === 9
    where:   median([10, 9, 2]) = 2
✓ averages the two middle numbers
✗ leaves its argument as it was
    expected 3, but got 1
    checked: numbers[0] === 3
    where:   numbers[0] = 1

2 of 4
`;
  }
}
