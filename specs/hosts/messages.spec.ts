import { Specification, each, timeout } from 'tuvok';
import { BIN, Project, ROOT } from '../support/project.js';

const BANK = `const assert = require('assert');
const thrownBy = (work) => { try { work(); } catch (error) { return error; } };
exports.errors = (n) => [thrownBy(() => assert(n > 2, 'low')), thrownBy(() => assert(n > 2, new Error('low')))];`;

const CHECKS = `const [text, given] = require('./bank.cjs').errors(1);
assert.equal(text.message, 'low'); assert.equal(given.message, 'low'); assert.match(text.stack, /n > 2\\n\\| \\|/);`;

@timeout(60_000)
export class MessagesSpec extends Specification {
  "under #runner, the code under test keeps the exact messages of Node's assert"(args: string[], test: string) {
    const project = new Project({
      'bank.cjs': BANK,
      'a.test.cjs': `const assert = require('assert'); ${test}`,
      'jest.config.json': JSON.stringify({ testRegex: 'test.cjs', transform: { '.cjs$': 'tuvok/jest' } }),
    });

    when: 'it runs';
    const { status, text } = project.node(args);

    then: status === 0 && /\b1 pass|pass 1\b/.test(text);

    where: [runner, args, test] = each([
      [
        'node --test',
        ['--import', 'tuvok/register', '--test', 'a.test.cjs'],
        `require('node:test')('a', () => { ${CHECKS} })`,
      ],
      [
        'Mocha',
        [`${ROOT}/node_modules/mocha/bin/mocha.js`, '-r', 'tuvok/register', 'a.test.cjs'],
        `it('a', () => { ${CHECKS} })`,
      ],
      ['Jest', [`${ROOT}/node_modules/jest/bin/jest.js`], `it('a', () => { ${CHECKS} })`],
      [
        'Tuvok',
        [BIN, 'a.test.cjs'],
        `class A extends require('tuvok').Specification { a() { expect: 'so'; ${CHECKS} } }`,
      ],
    ]);
  }
}
