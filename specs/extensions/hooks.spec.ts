import { text } from '../support/cases.js';
import { type Case, verdictsOf } from '../support/verdicts.js';

const [HOLDS, FAILS, MISUSES] = [
  'expect: [1].length === 1;',
  'expect: [1].length === 2;',
  'expect: Promise.resolve();',
];

/** A feature under `@mine`, whose extension has these hooks. A failure of the hook itself is marked on its line. */
const under = (hooks: string, body = HOLDS, directives = '@mine') => text`
  const mine = defineDirective('mine', () => ({ ${hooks.replace(/( \/\/.*)?$/, ' }));$1')}
  class Spec extends Specification {
    ${directives} async 'it'() { ${body}
    }
  }
`;

const onClass = (hooks: string, members = `'a'() { ${HOLDS} } 'b'() { ${HOLDS} }`) => text`
  const mine = defineDirective('mine', () => ({ ${hooks.replace(/( \/\/.*)?$/, ' }));$1')}
  @mine class Spec extends Specification {
    ${members}
  }
`;

const CASES: Case[] = [
  {
    title: 'hooks nest as they are written, inside @retry and around the set-up',
    source: text`
      const log = [];
      const traced = defineDirective('traced', (name) => ({
        async aroundTest(_test, proceed) { log.push(\`test \${name}\`); return proceed(); },
        async aroundAttempt(_attempt, proceed) { log.push(\`try \${name}\`); await proceed(); log.push(\`end \${name}\`); },
      }));
      @traced('class') class A extends Specification {
        field = log.push('field');
        static setupSpec() { log.push('setupSpec'); }
        cleanup() { log.push('cleanup'); }
        @traced('upper') @retry(1) @traced('lower') 'it'() { expect: log.length > 15; }
      }
      class B extends Specification {
        'saw'() {
          given: 'the steps of one try';
          const once = 'test class,test upper,test lower,try class,try upper,try lower,field,cleanup,end lower,end upper,end class';
          expect: log.join() === \`setupSpec,\${once},\${once}\`;
        }
      }
    `,
    results: ['passes', 'passes'],
  },
  {
    title: 'a skipped feature reaches no hook',
    source: under("aroundTest: () => fail('reached')", HOLDS, '@mine @skip'),
    results: ['skipped'],
  },
  {
    title: 'a hook knows its test and its row',
    source: text`
      const seen = [];
      const mine = defineDirective('mine', () => ({ aroundTest: (test, proceed) => (seen.push(test), proceed()) }));
      class Spec extends Specification {
        @tag('fast') @mine 'has #n'(n) {
          expect: seen[0] === like({ name: 'has 7', line: 4, tags: ['fast'], row: { index: 0, variables: { n: 7 } } });
          seen[0].id === \`\${seen[0].file}::Spec::has 7\`;
          where: n = each([7]);
        }
      }
    `,
  },
  {
    title: 'the asynchronous context of a hook reaches the feature',
    source: text`
      import { AsyncLocalStorage } from 'node:async_hooks';
      const [ofSpec, ofTry] = [new AsyncLocalStorage(), new AsyncLocalStorage()];
      const mine = defineDirective('mine', () => ({
        aroundSpec: (_spec, proceed) => ofSpec.run('spec', proceed),
        aroundAttempt: (_attempt, proceed) => ofTry.run('try', proceed),
      }));
      @mine class Spec extends Specification {
        'it'() { expect: [ofSpec.getStore(), ofTry.getStore()].join() === 'spec,try'; where: n = each([1, 2]); }
      }
    `,
    results: ['passes', 'passes'],
  },
  {
    title: "aroundAttempt shares the feature's fixtures, before and after it",
    source: text`
      const notes = fixture(() => autoCleanup([], (list) => list.push('released')));
      const mine = defineDirective('mine', () => ({
        async aroundAttempt(_attempt, proceed) {
          notes().push('before');
          await proceed();
          assert(notes().join() === 'before,feature');
        },
      }));
      class Spec extends Specification { @mine 'it'() { expect: notes().push('feature') === 2; } }
    `,
  },
  {
    title: 'test.skip() skips without a try',
    source: under("aroundTest: (test) => test.skip('not today')", FAILS),
    results: ['skipped'],
  },
  {
    title: 'test.skip() may put a failure in quarantine',
    source: under("aroundTest: async (test, proceed) => (await proceed(), test.skip('known'))", FAILS),
    results: ['skipped'],
  },
  {
    title: 'tries that are asked for at once run one after another',
    source: `let running = 0; ${under(
      'aroundTest: async (_test, proceed) => (await Promise.all([proceed(), proceed()]))[1]',
      'given: running++; await new Promise((resolve) => setTimeout(resolve, 5)); expect: running-- === 1;',
    )}`,
  },
  {
    title: 'each try sees only its own output',
    source: `let tries = 0; ${under(
      'aroundTest: async (_test, proceed) => (await proceed(), proceed())',
      "when: if (!tries++) console.log('hello'); then: output() === 'hello\\n'; // fails: condition",
    )}`,
  },
  {
    title: 'a forged pass is refused, and the failure stays',
    source: under(
      "aroundTest: async (_test, proceed) => ({ ...(await proceed()), status: 'passed', failures: [] }) // fails: misuse",
      `${FAILS} // fails: condition`,
    ),
    results: ['fails: condition, misuse'],
    says: 'aroundTest() of @mine reported a pass, but no try passed.',
  },
  {
    title: 'a changed outcome is refused too',
    source: under(
      "aroundTest: async (_test, proceed) => Object.assign(await proceed(), { status: 'passed' }) // fails: misuse",
      `${FAILS} // fails: condition`,
    ),
    results: ['fails: condition, misuse'],
  },
  {
    title: 'a pass without any try is refused',
    source: under("aroundTest: () => ({ status: 'passed' }) // fails: misuse"),
  },
  {
    title: 'no skip undoes a misuse',
    source: under(
      "aroundTest: async (test, proceed) => (await proceed(), test.skip('why'))",
      `${MISUSES} // fails: misuse`,
    ),
  },
  {
    title: 'no later pass undoes a misuse',
    source: `let tries = 0; ${under(
      'aroundTest: async (_test, proceed) => (await proceed(), proceed())',
      'expect: tries++ || Promise.resolve(); // fails: misuse',
    )}`,
  },
  {
    title: 'skipNow() in a hook does not undo a misuse',
    source: under(
      "aroundTest: async (_test, proceed) => (await proceed(), skipNow('why'))",
      `${MISUSES} // fails: misuse`,
    ),
  },
  {
    title: 'a catch around proceed() changes nothing',
    source: under('aroundAttempt: (_attempt, proceed) => proceed().catch(() => {})', `${FAILS} // fails: condition`),
  },
  {
    title: 'a hook that returns no outcome is named',
    source: under('async aroundTest(_test, proceed) { await proceed(); } // fails: misuse'),
    says: 'aroundTest() of @mine returned undefined, which is no outcome.',
  },
  ...['aroundTest', 'aroundAttempt'].flatMap((hook) => [
    {
      title: `${hook} that forgets await is named`,
      source: under(`async ${hook}(_, proceed) { proceed(); } // fails: misuse`),
      says: `${hook}() of @mine did not wait for proceed().`,
    },
    {
      title: `${hook} that awaits something else is named`,
      source: under(
        `async ${hook}(_, proceed) { proceed(); await new Promise((r) => setTimeout(r, 30)); } // fails: misuse`,
      ),
      says: 'did not wait for proceed()',
    },
    {
      title: `${hook} that throws after a pass fails the feature`,
      source: under(`async ${hook}(_, proceed) { await proceed(); throw new Error('broken'); } // fails: exception`),
    },
    {
      title: `${hook} that hangs is named`,
      source: under(`${hook}: () => new Promise(() => {}) // fails: timeout`, HOLDS, '@mine @timeout(50)'),
      says: `Timed out: ${hook}() of @mine did not finish within its limit of 50 ms.`,
    },
    {
      title: `${hook} goes on after the feature's timeout`,
      source: under(
        `async ${hook}(_, proceed) { await proceed(); throw new Error('went on'); } // fails: exception`,
        'expect: await new Promise(() => {}); // fails: timeout',
        '@mine @timeout(200)',
      ),
      results: ['fails: timeout, exception'],
    },
  ]),
  {
    title: 'a hook that tries a misuse for ever still ends',
    source: under(
      "async aroundTest(_, proceed) { while ((await proceed()).status === 'failed'); } // fails: timeout",
      `${MISUSES} // fails: misuse`,
      '@mine @timeout(200)',
    ),
    results: ['fails: misuse, timeout'],
  },
  {
    title: 'aroundAttempt must proceed',
    source: under('aroundAttempt() {} // fails: misuse'),
    says: 'ended without calling proceed()',
  },
  {
    title: 'aroundAttempt may proceed only once',
    source: under('async aroundAttempt(_, proceed) { await proceed(); await proceed(); } // fails: misuse'),
    says: 'only once',
  },
  {
    title: 'a check in a hook is none of the feature',
    source: under(
      'async aroundAttempt(_, proceed) { verifyAll(() => { [1].length === 1; }); await proceed(); }',
      'expect: void 0; // fails: misuse',
    ),
    says: 'No check ran',
  },
  {
    title: 'skipNow() in aroundSpec skips the class before its set-up',
    source: onClass("aroundSpec: () => skipNow('no docker')", `static setupSpec() { fail('ran'); } 'a'() { ${FAILS} }`),
    results: ['skipped'],
  },
  {
    title: 'aroundSpec that throws first fails each feature',
    source: onClass("aroundSpec() { throw new Error('broken'); } // fails: exception"),
    results: ['fails: exception', 'fails: exception'],
  },
  {
    title: 'aroundSpec that forgets await fails each feature',
    source: onClass('async aroundSpec(_, proceed) { proceed(); } // fails: misuse'),
    results: ['fails: misuse', 'fails: misuse'],
  },
  {
    title: 'aroundSpec that throws at the end fails the run',
    source: onClass("async aroundSpec(_, proceed) { await proceed(); throw new Error('broken'); } // fails: exception"),
    results: ['passes', 'passes', 'fails outside features: exception'],
  },
  {
    title: 'aroundSpec on a feature is refused',
    source: under('aroundSpec: (_, proceed) => proceed()', `${HOLDS} // fails: misuse`),
    says: 'belongs on the class',
  },
  ...[
    ['aroundFile: (_, proceed) => proceed()', "needs Tuvok's runner"],
    ['aroundTests() {}', 'has aroundTests(), which Tuvok would never call'],
    ['aroundTest: (_, proceed) => proceed(), afterEach() {}', 'has afterEach()'],
    ['aroundTest: true', 'has an aroundTest that is no function'],
    ['then() {}', 'is a promise'],
    ["...JSON.parse('')", 'The function of @mine threw'],
  ].map(([hooks, says]) => ({
    title: `an extension with ${hooks} is refused`,
    source: under(hooks, `${HOLDS} // fails: misuse`),
    says,
  })),
  { title: 'an extension may have no hooks', source: under('') },
  {
    title: 'a directive that takes an argument needs its parentheses',
    source: text`
      const repeat = defineDirective('repeat', (times) => ({}));
      class Spec extends Specification { @repeat 'it'() { ${HOLDS} } } // fails: misuse
    `,
    says: '@repeat needs its arguments',
  },
  {
    title: "another export of Tuvok's is no directive",
    source: `class Spec extends Specification { @equal(1) 'it'() { ${HOLDS} } } // fails: misuse`,
    says: 'only a directive can follow `@`',
  },
];

/** Directives that users define, and what no extension can do. */
export class HooksSpec extends verdictsOf(CASES) {}
