import { Specification, each } from 'tuvok';
import type { Files } from '../support/project.js';
import { Folder, failureOf, resultOf, tsconfig } from './folder.js';

const FOUND = "export const result = 'found';";
const WRONG = "export const result = 'wrong';";
const manifest = (folder: string, fields: object) => ({
  [`${folder}/package.json`]: JSON.stringify({ type: 'module', ...fields }),
});

export class ResolvingSpec extends Specification {
  async 'finds #what'(what: string, specifier: string, files: Files) {
    expect: (await resultOf({ ...files, 'main.ts': `export { result } from '${specifier}';` })) === 'found';

    where: [what, specifier, files] = each<[string, string, Files]>([
      ['.tsx for .js', './a.js', { 'a.tsx': FOUND }],
      ['.mts for .mjs', './a.mjs', { 'a.mts': FOUND }],
      ['the source before stale output', './a.js', { 'a.ts': FOUND, 'a.js': WRONG }],
      ['a name with a dot', './a.service', { 'a.service.ts': FOUND }],
      ['a file before a folder', './a', { 'a.ts': FOUND, 'a/index.ts': WRONG }],
      ['a folder by its slash', './a/', { 'a.ts': WRONG, 'a/index.ts': FOUND }],
      ['code beside its declarations', './a', { 'a.d.ts': '', 'a.js': FOUND }],
      ['a name in JSON', './a.json', { 'a.json': '\uFEFF{ "result": "found" }' }],
      [
        'the longest of the paths',
        '@/x/a',
        {
          ...tsconfig({ paths: { '@/*': ['./no/*'], '@/x/*': ['./gone/*', './yes/*'] } }),
          'no/x/a.ts': WRONG,
          'yes/a.ts': FOUND,
        },
      ],
      ['a file under baseUrl', 'lib/a', { ...tsconfig({ baseUrl: 'src' }), 'src/lib/a.ts': FOUND }],
      ['a file in another of the rootDirs', './a', { ...tsconfig({ rootDirs: ['.', 'made'] }), 'made/a.ts': FOUND }],
      [
        'paths beside the base that has them',
        '~/a',
        {
          'tsconfig.json': '{ "extends": ["./x/base"] }',
          'x/base.json': '{ "compilerOptions": { "paths": { "~/*": ["./*"] } } }',
          'x/a.ts': FOUND,
        },
      ],
      [
        'paths from a package, by configDir',
        '~/a',
        {
          'tsconfig.json': '{ "extends": "@x/base" }',
          'node_modules/@x/base/tsconfig.json': '{ "compilerOptions": { "paths": { "~/*": ["${configDir}/*"] } } }',
          'a.ts': FOUND,
        },
      ],
      [
        'paths in a referenced tsconfig',
        '~/a',
        {
          'tsconfig.json': '{ "files": [], "references": [{ "path": "./tools.json" }, { "path": "./app.json" }] }',
          'tools.json': '{ "include": ["tools"] }',
          'app.json': '{ "include": ["**/*.ts"], "compilerOptions": { "paths": { "~/*": ["./*"] } } }',
          'a.ts': FOUND,
        },
      ],
      ['subpath imports', '#lib/a', { ...manifest('.', { imports: { '#lib/*': './lib/*.js' } }), 'lib/a.ts': FOUND }],
      [
        'its own package by name',
        'me/a',
        { ...manifest('.', { name: 'me', exports: { './a': './a.js' } }), 'a.ts': FOUND },
      ],
      [
        'nested conditions and patterns',
        '@x/p/f/a',
        {
          ...manifest('node_modules/@x/p', {
            exports: { './f/*': { browser: './no.js', node: { require: './no.js', default: './lib/*.js' } } },
          }),
          'node_modules/@x/p/lib/a.js': FOUND,
        },
      ],
      [
        'a custom condition',
        'p',
        {
          ...tsconfig({ customConditions: ['mine'] }),
          ...manifest('node_modules/p', { exports: { mine: './a.ts', default: './b.js' } }),
          'node_modules/p/a.ts': FOUND,
          'node_modules/p/b.js': WRONG,
        },
      ],
      [
        'a published build before its source',
        'p',
        { ...manifest('node_modules/p', { main: 'a.js' }), 'node_modules/p/a.js': FOUND, 'node_modules/p/a.ts': WRONG },
      ],
      [
        'published sources whose tsconfig base is missing',
        'p/src',
        { 'node_modules/p/tsconfig.json': '{ "extends": "gone" }', 'node_modules/p/src/index.ts': FOUND },
      ],
      [
        'published sources that use their own name',
        './node_modules/p/src/a',
        {
          ...manifest('node_modules/p', { name: 'p', exports: './dist.js' }),
          'node_modules/p/src/a.ts': "export * from 'p/b';",
          'node_modules/p/src/b.ts': FOUND,
        },
      ],
    ]);
  }

  async 'a linked package is one instance of its source, given #fields'(fields: object) {
    given: 'a workspace that was never built, whose package has settings of its own';
    const folder = new Folder({
      ...manifest('packages/core', fields),
      'packages/core/tsconfig.json': '{ "compilerOptions": { "outDir": "dist", "paths": { "~/*": ["./src/*"] } } }',
      'packages/core/src/index.ts': "export * from '~/state';",
      'packages/core/src/state.ts': 'export const state = {};',
      'main.ts': `import { state } from 'core'; import { state as direct } from './packages/core/src/state';
        export const result = state === direct;`,
    });
    folder.link('node_modules/core', 'packages/core');

    expect: (await folder.result()) === true;

    where: fields = each([
      { main: 'src/index.ts' },
      { main: 'dist/index.js' },
      { exports: './dist/index.js' },
      { exports: { types: './src/index.ts', default: './lib/index.js' } },
    ]);
  }

  async 'says why #specifier cannot be imported'(specifier: string, why: string) {
    given: 'an import on the second line';
    const failure = await failureOf({
      ...tsconfig({ paths: { '@/*': ['./*'] } }),
      ...manifest('node_modules/closed', { exports: { '.': './a.js', './inner': null } }),
      'node_modules/closed/inner.js': '',
      'types.d.ts': 'export declare const a: 1;',
      'look.vue': '',
      'main.ts': `// import { a } from '${specifier}';\nimport { a } from '${specifier}'; a;`,
    });

    expect: failure === `main.ts:2:19 ${why}`;

    where: [specifier, why] = each([
      ['./gone', "Cannot find module './gone'. There is no file at gone."],
      [
        'gone/a',
        `Cannot find module 'gone/a'. Install the package 'gone', or if this is an alias, add it to "paths" in tsconfig.json or to \`alias\` in the configuration.`,
      ],
      [
        '@/gone',
        `Cannot find module '@/gone'. It matches "@/*" in the "paths" of tsconfig.json, but no file is there.`,
      ],
      [
        'closed/inner',
        `Cannot find module 'closed/inner'. The "exports" of the package 'closed' lead to no file for it. If the package is yours, build it.`,
      ],
      [
        './types',
        "Cannot find module './types'. It has type declarations but no code. Install or build it, or import only types from it.",
      ],
      [
        './look.vue',
        `Cannot import './look.vue': a .vue file is not code. ` +
          "Add { find: /^.*\\.vue$/, replacement: './stand-in.ts' } to `alias` in the configuration, and write that file. " +
          'Or run this spec under Vitest with tuvok/vite.',
      ],
    ]);
  }

  async 'a failure in #where has the place of the import'(where: string, main: string, expected: string) {
    given: 'a package that throws';
    const files = { 'node_modules/bad/index.js': "throw new Error('bad');", 'main.ts': main };

    expect: (await failureOf(files)) === expected;

    where: [where, main, expected] = each([
      ['a package', "\nimport 'bad';", 'main.ts:2:8 bad'],
      [
        'a computed name',
        "await import('fs');\nawait import('./' + 1);",
        "main.ts:2:14 Cannot find module './1'. There is no file at 1.",
      ],
    ]);
  }

  async 'a damaged #name is refused at its place: #text'(name: string, text: string, expected: string) {
    expect: (await failureOf({ [name]: text, 'main.ts': "import './data.json';" })) === expected;

    where: [name, text, expected] = each([
      [
        'tsconfig.json',
        '{ // fine\n  "a": yes }',
        "tsconfig.json:2:8 tsconfig.json is not valid JSON: Unexpected token 'y'.",
      ],
      ['tsconfig.json', '[]', 'tsconfig.json:1:1 tsconfig.json must hold a JSON object.'],
      [
        'tsconfig.json',
        '{ "extends": "./gone" }',
        "tsconfig.json:1:14 tsconfig.json extends './gone', which cannot be found. Correct the path, or install the package.",
      ],
      [
        'tsconfig.json',
        '{ "extends": "./tsconfig" }',
        "tsconfig.json:1:14 tsconfig.json extends './tsconfig', which extends it in turn.",
      ],
      ['package.json', '{\n', "package.json:2:1 package.json is not valid JSON: Expected property name or '}'."],
      ['data.json', '[1,\n', 'data.json:2:1 data.json is not valid JSON: Unexpected end of JSON input.'],
    ]);
  }
}
