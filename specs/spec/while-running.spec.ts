import { feature, members, text } from '../support/cases.js';
import { type Case, verdictsOf } from '../support/verdicts.js';

const CASES: Case[] = [
  {
    title: 'skipNow in a catch',
    source: feature`
      try {
        skipNow('why');
      } catch {}
      expect: true;
    `,
    results: ['skipped'],
  },
  {
    title: 'skipNow is not what thrown() waits for',
    source: feature`
      when: skipNow('why');
      then: thrown();
    `,
    results: ['skipped'],
  },
  {
    title: 'skipNow undoes no failure',
    source: feature`
      expect: false; // fails: condition
      cleanup: skipNow('why');
    `,
  },
  {
    title: 'skipNow in setupSpec',
    source: members`
      static setupSpec() {
        skipNow('why');
      }
      'a'() {
        expect: false;
      }
      'b'() {
        expect: false;
      }
    `,
    results: ['skipped', 'skipped'],
  },
  {
    title: 'skipNow with a condition',
    source: feature`
      skipNow(false); // fails: misuse
      expect: true;
    `,
    says: 'takes a reason',
  },
  {
    title: 'tempDir outlives cleanup, but not its feature',
    source: text`
      import { existsSync } from 'node:fs';
      let dir;
      class Spec extends Specification {
        'a'() {
          dir = tempDir();
          expect: dir !== tempDir();
          cleanup: assert(existsSync(dir));
        }
        'b'() {
          expect: !existsSync(dir);
        }
      }
    `,
    results: ['passes', 'passes'],
  },
  {
    title: 'tempDir in setupSpec serves the class',
    source: text`
      import { existsSync } from 'node:fs';
      let dir;
      class Spec extends Specification {
        static setupSpec() {
          dir = tempDir();
        }
        'it'() {
          expect: existsSync(dir);
          where: n = each([1, 2]);
        }
      }
    `,
    results: ['passes', 'passes'],
  },
  {
    title: "tempDir at a file's top level",
    source: text`
      import { existsSync } from 'node:fs';
      const folder = tempDir();
      class Spec extends Specification {
        async 'it'() {
          expect: existsSync(folder);
        }
      }
    `,
  },
  {
    title: 'autoCleanup releases in reverse, after cleanup, whatever failed',
    source: text`
      const log = [];
      class Spec extends Specification {
        cleanup() {
          log.push('cleanup');
        }
        'a'() {
          autoCleanup({
            async [Symbol.asyncDispose]() {
              await null;
              log.push(1);
            },
            close: fail,
          });
          autoCleanup({
            close() {
              throw new Error('stuck'); // fails: exception
            },
          });
          autoCleanup(3, (n) => log.push(n));
          expect: false; // fails: condition
        }
        'b'() {
          expect: log === equal(['cleanup', 3, 1]);
        }
      }
    `,
    results: ['fails: condition, exception', 'passes'],
  },
  {
    title: 'autoCleanup of what it cannot release',
    source: feature`
      autoCleanup({}); // fails: misuse
      expect: true;
    `,
    says: 'Say how',
  },
  {
    title: 'autoCleanup of a promise',
    source: feature`
      autoCleanup(Promise.resolve({ close() {} })); // fails: misuse
      expect: true;
    `,
    says: '`await`',
  },
  {
    title: "autoCleanup with a method's name",
    source: feature`
      autoCleanup({ close() {} }, 'stop'); // fails: misuse
      expect: true;
    `,
    says: 'takes a function',
  },
];

/** What a running feature may call: `skipNow`, `tempDir` and `autoCleanup`. */
export class WhileRunningSpec extends verdictsOf(CASES) {}
