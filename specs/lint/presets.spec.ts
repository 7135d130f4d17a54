import { join } from 'node:path';
import { Specification, equal, timeout } from 'tuvok';
import { Project, ROOT } from '../support/project.js';
import { JAVASCRIPT, TYPESCRIPT } from './samples.js';

const ESLINT = join(ROOT, 'node_modules/eslint/bin/eslint.js');
const OXLINT = join(ROOT, 'node_modules/oxlint/bin/oxlint');
const PRETTIER = join(ROOT, 'node_modules/prettier/bin/prettier.cjs');

// ESLint's own parser reads neither types nor decorators.
const UNDECORATED = JAVASCRIPT.replace(/^ *@.*\n/gm, '').replace(/ (?:skip|soft|tag|title),/g, '');

const STRICTER = [
  'no-labels',
  'no-label-var',
  'no-unused-expressions',
  'no-implicit-coercion',
  'no-bitwise',
  'no-void',
  'no-param-reassign',
  'class-methods-use-this',
  'curly',
  'yoda',
];
const RULES = Object.fromEntries(STRICTER.map((rule) => [rule, 'error']));

const eslintConfig = (ours: string) => `import js from '@eslint/js';
import tuvok from 'tuvok/eslint';
export default [js.configs.recommended, { rules: ${JSON.stringify(RULES)} }, ${ours}];`;

const withEslint = (files: Record<string, string>, ours = 'tuvok') =>
  new Project({ ...files, 'eslint.config.js': eslintConfig(ours) }, ['@eslint/js']);

function findings(project: Project) {
  const files: { filePath: string; messages: { ruleId: string; line: number }[] }[] = JSON.parse(
    project.node([ESLINT, '-f', 'json', '--ignore-pattern', 'eslint.config.js', '.']).stdout,
  );
  return files.flatMap(({ filePath, messages }) =>
    messages.map(({ ruleId, line }) => `${filePath.slice(project.dir.length + 1)}:${line} ${ruleId}`),
  );
}

function verdicts(project: Project) {
  const { errors, results } = project.report();
  return [
    ...errors.map(({ message }) => message),
    ...results.map(({ id, status, failures }) => `${id} ${status} ${failures.map(({ kind }) => kind)}`),
  ];
}

@timeout(60_000)
export class PresetsSpec extends Specification {
  'the samples pass and fail as written, with no misuse'() {
    const { summary, errors, results } = new Project({ 'a.spec.ts': TYPESCRIPT, 'b.spec.js': JAVASCRIPT }).report();
    const kinds = new Set(results.flatMap(({ failures }) => failures.map(({ kind }) => kind)));
    expect: errors.length === 0;
    kinds === equal(new Set(['condition', 'interaction']));
    `${summary.passed} ${summary.failed} ${summary.skipped}` === '23 9 2';
  }

  'ESLint finds nothing, and its fixes change no result'() {
    const project = withEslint({ 'a.spec.js': UNDECORATED });
    const before = verdicts(project);
    when: 'ESLint fixes what it can';
    const { status, text } = project.node([ESLINT, '--fix', '.']);
    then: text === '';
    status === 0;
    project.read('a.spec.js') !== UNDECORATED;
    verdicts(project) === equal(before);
  }

  'without the preset ESLint deletes labels'() {
    const project = withEslint({ 'a.spec.js': UNDECORATED }, '');
    when: project.node([ESLINT, '--fix', '.']);
    then: !project.read('a.spec.js').includes('expect:');
  }

  'ESLint still finds real faults, leaves other files to their rules, and reads no TypeScript unasked'() {
    const spec = `class Unused {}
class Stack extends Object {
  'a'() {
    expect: n === typo;
    where: n = [elsewhere];
  }
  'b'() {
    expect: n === 1;
  }
}`;
    const project = withEslint({ 'deep/a_spec.js': spec, 'lib.js': '1 === 2;', 'b.spec.ts': 'let a: 1;' }, '...tuvok');
    const expected = [
      'deep/a_spec.js:1 no-unused-vars',
      'deep/a_spec.js:4 no-undef',
      'deep/a_spec.js:5 no-undef',
      'deep/a_spec.js:8 no-undef',
      'lib.js:1 no-unused-expressions',
    ];
    expect: findings(project).sort() === equal(expected.sort());
  }

  'a CommonJS configuration can require the preset'() {
    expect: new Project({}).node(['-p', "require('tuvok/eslint').name"]).stdout === 'tuvok\n';
  }

  'oxlint finds nothing, and neither its fixes nor Prettier change a result'() {
    const config = {
      extends: ['./node_modules/tuvok/presets/oxlint.json'],
      categories: { correctness: 'error', suspicious: 'error' },
      rules: RULES,
    };
    const files = ['a.spec.ts', 'b_spec.js'];
    const project = new Project({
      'a.spec.ts': TYPESCRIPT,
      'b_spec.js': JAVASCRIPT,
      '.oxlintrc.json': JSON.stringify(config),
    });
    const before = verdicts(project);
    when: 'oxlint applies even its dangerous fixes';
    const linted = project.node([
      OXLINT,
      '--fix',
      '--fix-suggestions',
      '--fix-dangerously',
      '--deny-warnings',
      ...files,
    ]);
    then: linted.status === 0;
    verdicts(project) === equal(before);
    when: 'Prettier formats the files';
    const formatted = project.node([PRETTIER, '--write', '--no-semi', '--print-width', '50', ...files]);
    then: formatted.status === 0;
    project.read('a.spec.ts').includes('(1 * this.store.next()) >> 9');
    verdicts(project) === equal(before);
  }

  'without the preset oxlint objects'() {
    const { status, text } = new Project({ 'a.spec.ts': TYPESCRIPT }).node([OXLINT, '--deny-warnings', 'a.spec.ts']);
    expect: status === 1 && text.includes('no-unused-labels');
  }
}
