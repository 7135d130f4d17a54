import { Specification, assert, each, timeout } from 'tuvok';
import { BIN, Project } from '../support/project.js';
import { JEST, MOCHA } from './runners.js';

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

    then: assert(status === 0, text);
    /\b1 pass|pass 1\b/.test(text);

    where: [runner, args, test] = each([
      [
        'node --test',
        ['--import', 'tuvok/register', '--test', 'a.test.cjs'],
        `require('node:test')('a', () => { ${CHECKS} })`,
      ],
      ['Mocha', ['--import', 'tuvok/register', MOCHA, 'a.test.cjs'], `it('a', () => { ${CHECKS} })`],
      ['Jest', [JEST], `it('a', () => { ${CHECKS} })`],
      [
        'Tuvok',
        [BIN, 'a.test.cjs'],
        `class A extends require('tuvok').Specification { a() { expect: 'so'; ${CHECKS} } }`,
      ],
    ]);
  }
}
