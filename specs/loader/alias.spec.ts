import { Specification, each, equal } from 'tuvok';
import type { Alias } from '../../src/loader/options.js';
import { Project } from '../support/project.js';
import { COMMONJS, Folder, bundler, tsconfig } from './folder.js';
import { config, resultUnderVite, specWith } from './vite.js';

const named = (...names: string[]) => Object.fromEntries(names.map((name) => [name, `export default '${name}';`]));
const FILES = {
  ...named('src/a.ts', 'src/index.ts', 'src/deep/b.ts', 'other/a.ts'),
  'src/logo.svg': '<svg/>',
  'src/types.d.ts': 'export interface T {}',
  'node_modules/kit/package.json': '{ "type": "module", "exports": { ".": "./main.js", "./part": "./part.js" } }',
  ...named('node_modules/kit/main.js', 'node_modules/kit/part.js'),
  'node_modules/@scope/x/package.json': '{ "type": "module" }',
  'node_modules/@scope/x/index.js': "export default 'scoped';",
};
const alias = (find: string | RegExp, replacement: string): Alias => ({
  find: typeof find === 'string' ? find : { source: find.source, flags: find.flags },
  replacement,
});
const importing = (specifier: string) => ({ 'main.ts': `export { default as result } from '${specifier}';` });

export class AliasSpec extends Specification {
  async '#what'(what: string, aliases: Alias[], specifier: string, expected: string) {
    given: 'a tsconfig whose paths lead elsewhere';
    const files = { ...FILES, ...tsconfig({ paths: { '@/*': ['./other/*'] } }), ...importing(specifier) };

    expect: (await new Folder(files, bundler({ alias: aliases })).result()) === expected;

    where: [what, aliases, specifier, expected] = each([
      ['a string matches a beginning, before paths', [alias('@', './src')], '@/a', 'src/a.ts'],
      ['and the whole specifier', [alias('@', './src')], '@', 'src/index.ts'],
      ['but no part of a name', [alias('@', './src')], '@scope/x', 'scoped'],
      ['both may end in a slash', [alias('@/', './src/')], '@/deep/b', 'src/deep/b.ts'],
      ['the first match wins', [alias('~', './other'), alias('~/a', './src/a')], '~/a', 'other/a.ts'],
      ['no alias applies to the result', [alias('x', 'kit'), alias('kit', './src')], 'x', 'node_modules/kit/main.js'],
      ['a regular expression has groups', [alias(/^~(\w)$/, './src/deep/$1.ts')], '~b', 'src/deep/b.ts'],
      ['it may only remove a part', [alias(/^~/, '')], '~kit/part', 'node_modules/kit/part.js'],
      ['a path may begin at the root', [alias('@', '/src')], '@/a.js', 'src/a.ts'],
      ["a package's folder has its exports", [alias('x', './node_modules/kit')], 'x', 'node_modules/kit/main.js'],
      ["one of Node's modules can be replaced", [alias('path', './src/a.ts')], 'path', 'src/a.ts'],
      ['an image is found', [alias('@', './src')], '@/logo.svg', '/src/logo.svg'],
      ['a replacement may add a query', [alias(/\.svg$/, '.svg?raw')], './src/logo.svg', '<svg/>'],
    ]);
  }

  async 'Vite finds the same files'() {
    given: 'aliases that overlap';
    const aliases = [alias('@/deep', '/other'), alias('@', '/src'), alias('~/', '/src/'), alias('x', 'kit')];
    const imports = ['@/deep/a', '@/a', '@', '~/deep/b', 'x/part', '@scope/x', '/src/a'].map((it) => `import('${it}')`);
    const files = {
      ...FILES,
      'main.ts': `export const result = (await Promise.all([${imports}])).map((m) => m.default);`,
    };

    expect: (await new Folder(files, bundler({ alias: aliases })).result()) ===
      equal(resultUnderVite(files, { resolve: { alias: aliases } }));
  }

  async 'every way to import reaches the same instance'() {
    given: 'a CommonJS package';
    const main = `
      import * as a from '@/a';
      export * from '@/types';
      export const result = [
        a === require('@/a'), a === (await import('@/a')), require('files') === require('node:fs'),
        require.resolve('@/a'), new URL(import.meta.resolve('@/a')).pathname, new URL(import.meta.resolve('@/gone')).pathname,
      ];`;
    const aliases = [alias('@', './src'), alias('files', 'node:fs')];
    const folder = new Folder({ ...FILES, ...COMMONJS, 'main.ts': main }, bundler({ alias: aliases }));

    expect: (await folder.result()) ===
      equal([true, true, true, folder.path('src/a.ts'), folder.path('src/a.ts'), folder.path('src/gone')]);
  }

  async 'a miss of #specifier names the alias'(specifier: string, why: string) {
    given: 'a file that only the paths of the tsconfig would find';
    const files = { ...FILES, ...tsconfig({ paths: { '@/*': ['./src/*'] } }), ...importing(specifier) };
    const aliases = [alias('@', './other'), alias(/^~(.*)/, 'gone/$1')];

    expect: (await new Folder(files, bundler({ alias: aliases })).failure()).includes(`'${specifier}'. ${why}`);

    where: [specifier, why] = each([
      ['@/index', "The alias '@' makes it 'other/index'. There is no file at other/index."],
      ['~a', "The alias /^~(.*)/ makes it 'gone/a'. Install the package 'gone'"],
    ]);
  }

  'mockModule() takes an alias, a query and a file of public/'() {
    given: 'a module that names them in other ways';
    const mocks = `
      import { all } from './uses.ts';
      mockModule('@/a', () => ({ default: 'module' }));
      mockModule('@/logo.svg?react', () => ({ default: 'component' }));
      mockModule('@/none', () => ({ default: 'virtual' }));
      mockModule('/icon.svg', () => ({ default: 'public' }));`;
    const expected = JSON.stringify([
      'module',
      "export default 'src/a.ts';",
      'component',
      '/src/logo.svg',
      'virtual',
      'public',
    ]);
    const imports = [
      './src/a.ts',
      './src/a.ts?raw',
      './src/logo.svg?react',
      './src/logo.svg',
      './src/none',
      '/icon.svg',
    ];
    const project = new Project({
      ...FILES,
      ...config("{ alias: { '@': './src' } }"),
      'public/icon.svg': '',
      'uses.ts': `${imports.map((it, at) => `import m${at} from '${it}';`).join('')} export const all = [m0, m1, m2, m3, m4, m5];`,
      'a.spec.ts': specWith(`mocks() { expect: all === equal(${expected}); }`, mocks),
    });

    expect: project.tuvok().text.includes('1 passed, 0 failed');
  }
}
