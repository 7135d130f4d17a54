import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { Specification, containing, each, equal, table, thrown, timeout } from 'tuvok';
import { init } from '../../src/cli/init/init.js';
import { UsageError } from '../../src/core/usage-error.js';
import { Project, ROOT, type Files } from '../support/project.js';

async function run({ dir }: { dir: string }) {
  let said = '';
  await init(dir, (text) => void (said += text));
  return said;
}

const snapshot = (project: Project) =>
  [...readdirSync(project.dir), ...readdirSync(join(project.dir, 'specs')).map((name) => `specs/${name}`)]
    .filter((name) => name.includes('.'))
    .map((name) => [name, project.read(name)]);

const OXLINT = '"./node_modules/tuvok/presets/oxlint.json"';
const IMPORT = "import tuvok from 'tuvok/eslint';";

@timeout(60_000)
export class InitSpec extends Specification {
  'its first spec, #file, passes with #files'(files: Files, file: string) {
    const project = new Project(files);
    when: 'a user runs it';
    const { status, stdout } = project.tuvok(['init']);
    then: status === 0;
    stdout ===
      `+ package.json: added the script "test": "tuvok"\n+ ${file}: wrote a first spec\n` +
        `+ tuvok.config.${file.split('.').at(-1)}: turned on fresh modules for each spec file\n` +
        '\nRun the specs with: npx tuvok\n';
    project.tuvok().stdout.endsWith('\n3 passed, 0 failed, 0 skipped\n');
    where: table`
      files                                                    || file
      {}                                                       || 'specs/first.spec.js'
      { 'package.json': '{}' }                                 || 'specs/first.spec.mjs'
      { 'tsconfig.json': '{}' }                                || 'specs/first.spec.ts'
      { 'package.json': '{}', 'tsconfig.json': '{}' }          || 'specs/first.spec.ts'
      { 'package.json': '{"devDependencies":{"jest":"30"}}' }  || 'specs/first_spec.mjs'
      { 'specs/first.spec.js': 'test("theirs", () => {});' }   || 'specs/first-2.spec.js'
    `;
  }

  'a project that has specs keeps its shared modules'() {
    const project = new Project({ 'a.spec.js': "import { Specification } from 'tuvok';" });
    expect: !project.tuvok(['init']).stdout.includes('tuvok.config');
  }

  'a configuration in TypeScript would not suit a tsconfig.json with a rootDir'() {
    const project = new Project({ 'tsconfig.json': '{ "compilerOptions": { "rootDir": "src" } }' });
    when: project.tuvok(['init']);
    then: project.read('tuvok.config.js') === containing("isolate: 'modules'");
  }

  'its first spec, #file, suits #config'(type: string, config: object, file: string) {
    const project = new Project({
      'package.json': JSON.stringify({ type }),
      'tsconfig.json': JSON.stringify(config),
      'src/app.ts': '',
    });
    expect: project.tuvok(['init']).stdout === containing(`+ ${file}: wrote a first spec`);
    project.tuvok().stdout.endsWith('\n3 passed, 0 failed, 0 skipped\n');
    where: table`
      type       | config                                                                  || file
      'module'   | { compilerOptions: { rootDir: './src' } }                               || 'src/specs/first.spec.ts'
      'module'   | { compilerOptions: { outDir: 'dist' } }                                 || 'src/specs/first.spec.ts'
      'module'   | { compilerOptions: { rootDir: 'src' }, include: ['src'] }               || 'specs/first.spec.ts'
      'commonjs' | { compilerOptions: { module: 'nodenext', verbatimModuleSyntax: true } } || 'specs/first.spec.mts'
    `;
  }

  async 'adds to #name, and changes nothing else'(name: string, before: string, after: string) {
    const project = new Project({ [name]: before });
    when: await run(project);
    then: project.read(name) === after;
    when: 'it is run again';
    const first = snapshot(project);
    const said = await run(project);
    then: snapshot(project) === equal(first);
    !/^[+!]/m.test(said);
    where: [name, before, after] = each([
      ['package.json', '{}', '{"scripts": {"test":"tuvok"}}'],
      [
        'package.json',
        '\ufeff{\r\n\t"name": "é"\r\n}',
        '\ufeff{\r\n\t"name": "é",\r\n\t"scripts": {\r\n\t\t"test": "tuvok"\r\n\t}\r\n}',
      ],
      [
        'package.json',
        '{\n  "scripts": {},\n  "a": [1,2]\n}\n',
        '{\n  "scripts": {\n    "test": "tuvok"\n  },\n  "a": [1,2]\n}\n',
      ],
      ['package.json', '{ "scripts": { "test": "jest" } }', '{ "scripts": { "test": "jest", "test:specs": "tuvok" } }'],
      ['package.json', '{ "scripts": { "ci": "tsc && tuvok -x" } }', '{ "scripts": { "ci": "tsc && tuvok -x" } }'],
      [
        'package.json',
        JSON.stringify({ scripts: { test: 'echo "Error: no test specified" && exit 1' } }),
        '{"scripts":{"test":"tuvok"}}',
      ],
      ['.oxlintrc.json', '{\n  "rules": {} // ours\n}', `{\n  "rules": {}, // ours\n  "extends": [${OXLINT}]\n}`],
      ['.oxlintrc.json', '{ "extends": ["a.json"] }', `{ "extends": ["a.json", ${OXLINT}] }`],
      ['biome.jsonc', '{}', '{"extends": ["tuvok/biome"]}'],
      ['eslint.config.js', 'export default [];', `${IMPORT}\n\nexport default [tuvok];`],
      ['biome.jsonc', '{} // "tuvok/biome"', '{"extends": ["tuvok/biome"]} // "tuvok/biome"'],
      ['eslint.config.js', `// ${IMPORT}\nexport default [];`, `${IMPORT}\n\n// ${IMPORT}\nexport default [tuvok];`],
      ['eslint.config.js', 'export default [(a)];', `${IMPORT}\n\nexport default [(a), tuvok];`],
      [
        'eslint.config.mjs',
        'import a from "a"\nexport default defineConfig([\n  a,\n])',
        'import a from "a"\nimport tuvok from "tuvok/eslint"\nexport default defineConfig([\n  a,\n  tuvok,\n])',
      ],
      [
        'eslint.config.ts',
        '// @ts-check\nconst c = ts.config(a, ...b);\nexport default c;',
        `// @ts-check\n${IMPORT}\n\nconst c = ts.config(a, ...b, tuvok);\nexport default c;`,
      ],
      [
        'eslint.config.cjs',
        "const a = require('a');\nmodule.exports = [a];",
        "const a = require('a');\nconst tuvok = require('tuvok/eslint');\nmodule.exports = [a, tuvok];",
      ],
    ]);
  }

  async 'prints what to add where it cannot be sure: #name'(name: string, text: string, advice: string) {
    const project = new Project({ [name]: text });
    expect: (await run(project)) === containing('! ', advice);
    project.read(name) === text;
    where: [name, text, advice] = each([
      ['eslint.config.js', 'export default preset({});', IMPORT],
      ['eslint.config.js', 'export default [', IMPORT],
      ['eslint.config.js', `${IMPORT} export default [/* tuvok */];`, IMPORT],
      [
        'package.json',
        '{ "scripts": { "test": "tuvok" }, "eslintConfig": {} }',
        '"overrides" in the "eslintConfig" of package.json',
      ],
      ['.eslintrc.json', '{}', '"no-unused-labels": "off"'],
      ['oxlint.config.ts', 'export default {};', 'presets/oxlint.json'],
      ['biome.json', '{ "extends": "//" }', '"tuvok/biome"'],
    ]);
  }

  async 'the linters that it wires up accept the first spec'() {
    const config = "import js from '@eslint/js';\nexport default [js.configs.recommended];\n";
    const manifest = '{ "type": "module", "devDependencies": { "oxlint": "1" } }';
    const project = new Project({ 'eslint.config.js': config, 'package.json': manifest }, ['@eslint/js']);
    when: await run(project);
    then: project.node([join(ROOT, 'node_modules/eslint/bin/eslint.js'), 'specs']).status === 0;
    project.node([join(ROOT, 'node_modules/oxlint/bin/oxlint'), '--deny-warnings', 'specs']).status === 0;
  }

  async "in a workspace it neither edits nor hides the root's configuration"() {
    const project = new Project({
      '.oxlintrc.json': '{}',
      'app/package.json': '{ "devDependencies": { "oxlint": "1" } }',
    });
    expect: (await run({ dir: join(project.dir, 'app') })) ===
      containing(`Add to ../.oxlintrc.json:\n    "extends": [${OXLINT}]`);
    project.read('.oxlintrc.json') === '{}';
    !existsSync(join(project.dir, 'app/.oxlintrc.json'));
  }

  async 'warns of allowUnusedLabels: false, also when inherited'() {
    const base = '{ "compilerOptions": { "allowUnusedLabels": false, }, }';
    const project = new Project({ 'tsconfig.json': '{ "extends": "./base.json" }', 'base.json': base });
    expect: (await run(project)) === containing('! tsconfig.json has "allowUnusedLabels": false');
  }

  async 'refuses, and writes nothing: #message'(files: Files, message: string) {
    const project = new Project({ 'app/readme.txt': '', ...files });
    when: await run({ dir: join(project.dir, 'app') });
    then: thrown(UsageError, message);
    !existsSync(join(project.dir, 'app/specs'));
    where: table`
      files                                                            || message
      {}                                                               || 'Run npm init first'
      { 'app/package.json': '{ "a": 1, }' }                            || 'package.json is not valid'
      { 'app/package.json': 'null' }                                   || 'it holds no object'
      ${{ 'app/package.json': Buffer.from('\ufeff{}', 'utf16le') }}    || 'package.json is not UTF-8'
    `;
  }
}
