import { feature, members, text } from '../support/cases.js';
import { type Case, verdictsOf } from '../support/verdicts.js';

const SLEEP = 'const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms, true));';

const CASES: Case[] = [
  {
    title: 'a fixture is synchronous if its function is, and is made once for each try',
    source: text`
      let made = 0;
      const number = fixture(() => ++made);
      class Spec extends Specification {
        field = number();
        @retry(1) 'first'() { expect: number() === this.field && made === 2; }
        'second'() { expect: number() === 3; }
      }
    `,
    results: ['passes', 'passes'],
  },
  {
    title: 'calls at the same time get one value',
    source: feature`
      const box = fixture(async () => (await null, {}));
      const [one, other] = await Promise.all([box(), box()]);
      expect: one === other;
    `,
  },
  {
    title: "a class's fixture ends after cleanupSpec, and the next class gets a new one",
    source: text`
      const log = [];
      const server = fixture(() => autoCleanup({}, () => log.push('released')), { scope: 'spec' });
      class A extends Specification {
        static setupSpec() { A.first = server(); }
        static cleanupSpec() { log.push('cleanupSpec'); }
        'shares it'() { expect: server() === A.first; }
      }
      class B extends Specification {
        'has its own'() { expect: log === equal(['cleanupSpec', 'released']) && server() !== A.first; }
      }
    `,
    results: ['passes', 'passes'],
  },
  {
    title: "a file's fixture serves its top level and its data too",
    source: text`
      const names = fixture(async () => ['a', 'b'], { scope: 'file' });
      const early = await names();
      class Spec extends Specification {
        async 'it'(name) { expect: (await names()) === early; where: name = each(names()); }
      }
    `,
    results: ['passes', 'passes'],
  },
  {
    title: 'a fixture that nothing asks for is not made',
    source: text`
      const unused = fixture(() => fail('made'));
      ${feature`expect: typeof unused === 'function';`}
    `,
  },
  {
    title: 'a wide fixture keeps its folder and its answers beyond the feature that made it',
    source: text`
      import { existsSync } from 'node:fs';
      const shop = fixture(() => {
        const prices = mock();
        prices.of('pen') >> 3;
        return { prices, folder: tempDir() };
      }, { scope: 'worker' });
      class Spec extends Specification {
        'it'() {
          when: 'it is asked';
          const price = shop().prices.of('pen');
          then: price === 3 && existsSync(shop().folder);
          1 * shop().prices.of('pen');
          where: n = each([1, 2]);
        }
      }
    `,
    results: ['passes', 'passes'],
  },
  {
    title: 'an error fails each feature that asks, and the fixture is not made again',
    source: text`
      let tries = 0;
      const database = fixture(async () => {
        throw new Error(\`try \${++tries}\`); // fails: exception
      }, { scope: 'file' });
      class Spec extends Specification {
        async 'first'() { expect: await database(); }
        async 'second'() { expect: await database(); }
        'third'() { expect: tries === 1; }
      }
    `,
    results: ['fails: exception', 'fails: exception', 'passes'],
    says: 'Error: try 1\n\nThis came from the fixture database.',
  },
  {
    title: 'neither thrown() nor catch hides a broken fixture',
    source: text`
      const sync = fixture(() => { throw 'text'; }); // fails: exception
      class Spec extends Specification {
        'claims'() { when: sync(); then: thrown(); }
        'catches'() { when: try { sync(); } catch {} then: [1].length === 1; }
        async 'drops'() { when: await (async () => sync())().catch(() => {}); then: [1].length === 1; }
      }
    `,
    results: ['fails: exception', 'fails: exception', 'fails: exception'],
  },
  {
    title: 'a fixture that is not awaited is finished and released, and its error counts',
    source: text`
      ${SLEEP}
      let released = false;
      const slow = fixture(async () => {
        await sleep(20);
        autoCleanup({ close: () => (released = true) });
        throw new Error('late'); // fails: exception
      });
      class Spec extends Specification {
        'forgets'() { given: void slow(); expect: !released; }
        'sees'() { expect: released; }
      }
    `,
    results: ['fails: exception', 'passes'],
  },
  {
    title: 'a check in a fixture is none of the feature',
    source: text`
      const checked = fixture(() => void verifyAll(() => { [1].length === 1; }));
      class Spec extends Specification {
        'it'() { expect: void checked(); } // fails: misuse
      }
    `,
    says: 'No check ran',
  },
  {
    title: "a failure in the work that a feature's fixture started fails that feature",
    source: text`
      const server = fixture(() => void setTimeout(() => { throw new Error('crashed'); })); // fails: exception
      ${feature`when: server(); then: await new Promise(() => {});`}
    `,
    says: 'crashed',
  },
  {
    title: 'skipNow() in a fixture skips each feature that asks',
    source: text`
      const docker = fixture(async () => skipNow('no docker'), { scope: 'worker' });
      ${members`async 'it'() { expect: await docker(); where: n = each([1, 2]); }`}
    `,
    results: ['skipped', 'skipped'],
  },
  {
    title: 'asked from a subtest, it skips that subtest',
    source: text`
      const docker = fixture(() => skipNow('no docker'));
      ${feature`expect: subtest('first', () => docker()); [1].length === 1;`}
    `,
  },
  {
    title: 'a wider fixture may not call a narrower one',
    source: text`
      const cart = fixture(() => ({}));
      const shop = fixture(async () => (await null, cart()), { scope: 'spec' }); // fails: misuse
      ${feature`given: cart(); expect: await shop();`}
    `,
    says: "Either give cart `{ scope: 'spec' }`, or shop `{ scope: 'feature' }`.",
  },
  {
    title: "setupSpec may not call a feature's fixture",
    source: text`
      const cart = fixture(() => ({}));
      class Spec extends Specification {
        static setupSpec() { cart(); } // fails: misuse
        'it'() { expect: cart(); }
      }
    `,
    says: 'from outside any feature',
  },
  {
    title: "the top level may not call a feature's fixture",
    source: text`
      const cart = fixture(() => ({}));
      cart(); // fails: misuse
      ${feature`expect: cart();`}
    `,
    results: ['fails outside features: misuse'],
  },
  {
    title: 'a catch at the top level does not hide a broken fixture',
    source: text`
      const server = fixture(() => JSON.parse(''), { scope: 'file' }); // fails: exception
      try { server(); } catch {}
      ${feature`expect: [1].length === 1;`}
    `,
    results: ['passes', 'fails outside features: exception'],
  },
  {
    title: 'a broken fixture that keeps its file from loading is reported once',
    source: text`
      const server = fixture(async () => JSON.parse(''), { scope: 'worker' }); // fails: load
      await server();
      ${feature`expect: [1].length === 1;`}
    `,
    results: ['fails outside features: load'],
  },
  {
    title: 'a cycle is refused',
    source: text`
      const hen = fixture(() => egg());
      const egg = fixture(() => hen()); // fails: misuse
      ${feature`expect: hen();`}
    `,
    says: 'hen → egg → hen',
  },
  {
    title: 'a cycle is refused when both its ends are asked for at once',
    source: text`
      const hen = fixture(async () => (await null, egg()));
      const egg = fixture(async () => (await null, hen())); // fails: misuse
      ${feature`expect: await Promise.all([hen(), egg()]);`}
    `,
    says: 'hen → egg → hen',
  },
  {
    title: 'two fixtures that need a third are no cycle',
    source: text`
      const base = fixture(async () => (await null, {}));
      const [left, right] = [fixture(() => base()), fixture(() => base())];
      const both = fixture(() => Promise.all([left(), right()]));
      ${feature`expect: new Set(await both()).size === 1;`}
    `,
  },
  {
    title: "making a fixture does not use up the feature's time",
    source: text`
      ${SLEEP}
      const slow = fixture(() => sleep(1200), { scope: 'file', timeout: 60_000 });
      ${members`@timeout(1000) async 'it'() { expect: await slow(); }`}
    `,
  },
  {
    title: "the feature's own time still runs out",
    source: text`
      const quick = fixture(async () => 1, { timeout: 60_000 });
      class Spec extends Specification {
        @timeout(50) async 'it'() {
          given: await quick();
          expect: await new Promise(() => {}); // fails: timeout
        }
      }
    `,
  },
  {
    title: 'a fixture that hangs is named',
    source: text`
      const server = fixture(() => new Promise(() => {})); // fails: timeout
      ${members`@timeout(50) async 'it'() { expect: await server(); }`}
    `,
    says: 'Timed out: the fixture server did not finish within its limit of 50 ms.',
  },
  {
    title: 'every release runs after a timeout, the latest first, and an error in one fails the feature',
    source: text`
      const log = [];
      const first = fixture(() => autoCleanup(1, (n) => log.push(n)));
      const second = fixture(() => autoCleanup(first() + 1, (n) => fail(\`\${log.push(n)}\`))); // fails: condition
      class Spec extends Specification {
        @timeout(50) async 'hangs'() { given: second(); expect: await new Promise(() => {}); } // fails: timeout
        'sees'() { expect: log === equal([2, 1]); }
      }
    `,
    results: ['fails: timeout, condition', 'passes'],
  },
  {
    title: "an error in releasing a file's fixture fails the run",
    source: text`
      const close = () => { throw new Error('stuck'); }; // fails: exception
      const server = fixture(() => autoCleanup({ close }), { scope: 'file' });
      ${feature`expect: server();`}
    `,
    results: ['passes', 'fails outside features: exception'],
  },
  {
    title: 'a release that hangs is named',
    source: text`
      const close = () => new Promise(() => {});
      const server = fixture(() => autoCleanup({ close }), { scope: 'spec', timeout: 50 }); // fails: timeout
      ${feature`expect: server();`}
    `,
    results: ['passes', 'fails outside features: timeout'],
    says: 'autoCleanup() in the fixture server did not finish',
  },
  {
    title: 'what a feature opens after its timeout is released with its class',
    source: text`
      ${SLEEP}
      let isOpen;
      class A extends Specification {
        @timeout(1) async 'is slow'() {
          given: await sleep(20); // fails: timeout
          autoCleanup((isOpen = true), () => (isOpen = false));
          expect: isOpen;
        }
        async 'waits'() { expect: await eventually(() => isOpen === true); }
      }
      class B extends Specification { 'sees'() { expect: isOpen === false; } }
    `,
    results: ['fails: timeout', 'passes', 'passes'],
  },
  ...[
    ["() => 1, { scope: 'session' }", "no scope 'session'. Write 'feature', 'spec', 'file' or 'worker'."],
    ["() => 1, 'worker'", "takes options such as `{ scope: 'worker' }`"],
    ['() => 1, { auto: true }', "has no option 'auto'"],
    ['() => 1, { timeout: 0 }', 'milliseconds above 0'],
    ['Promise.resolve(1)', 'takes a function that makes the value'],
    ['async function* () { yield 1; }', 'takes no generator'],
    ['(use) => use(1)', 'gives its function no arguments'],
  ].map(([args, says]) => ({
    title: `fixture(${args}) is refused`,
    source: text`
      const value = fixture(${args}); // fails: misuse
      ${feature`expect: value();`}
    `,
    results: ['fails outside features: misuse'],
    says,
  })),
];

export class FixturesSpec extends verdictsOf(CASES) {}
