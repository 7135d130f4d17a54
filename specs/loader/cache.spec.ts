import { readFileSync, readdirSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Specification, each, equal, timeout } from 'tuvok';
import { cacheFolder } from '../../src/loader/cache/folder.js';
import { type Files, Project } from '../support/project.js';
import { Folder, tsconfig } from './folder.js';

const FILES = {
  'node_modules/.keep': '',
  'tsconfig.json': '{ "extends": "./base.json" }',
  'base.json': '{}',
  'lib.js': 'export const n = 1;',
  'main.ts':
    "import { n } from './lib'; class A { x; } export const result = [n, 'x' in new A(), typeof module].join();",
};

@timeout(60_000)
export class CacheSpec extends Specification {
  folder = new Folder(FILES);
  cache = this.folder.path('node_modules/.cache/tuvok');

  async run() {
    const loader = this.folder.restart({ cache: true });
    const result = await this.folder.result();
    loader.flush();
    return result;
  }

  entries() {
    return readdirSync(this.cache).flatMap((name) => (name.includes('.code') ? join(this.cache, name) : []));
  }

  async 'notices #change'(change: string, files: Files, expected: string) {
    expect: (await this.run()) === '1,true,undefined';

    when: this.folder.write(files);

    then: (await this.run()) === expected;

    where: [change, files, expected] = each<[string, Files, string]>([
      ['an edit of the same length', { 'lib.js': 'export const n = 2;' }, '2,true,undefined'],
      ['a new file that shadows an old one', { 'lib.ts': 'export const n = 3;' }, '3,true,undefined'],
      ['a changed base', { 'base.json': tsconfig({ target: 'es2015' })['tsconfig.json'] }, '1,false,undefined'],
      ['a changed package type', { 'package.json': '{}' }, '1,true,object'],
    ]);
  }

  async 'is not misled by entries that are #state'(state: string, spoil: (bytes: Buffer, other: Buffer) => Buffer) {
    given: await this.run();
    const contents = this.entries().map((entry) => readFileSync(entry));

    when: this.entries().forEach((entry, index) => writeFileSync(entry, spoil(contents[index], contents[1 - index])));

    then: contents.length === 2;
    (await this.run()) === '1,true,undefined';

    where: [state, spoil] = each<[string, (bytes: Buffer, other: Buffer) => Buffer]>([
      ['empty', () => Buffer.alloc(0)],
      ['cut short', (bytes) => bytes.subarray(0, -9)],
      ['changed in the code', (bytes) => Buffer.from(bytes.toString('latin1').replace('() => n', '() => 7'), 'latin1')],
      ['swapped', (_, other) => other],
    ]);
  }

  async 'does without a folder that cannot be written'() {
    given: this.folder.restart({ cache: true });
    rmSync(this.cache, { recursive: true });
    writeFileSync(this.cache, 'in the way');

    when: 'a run ends';
    const result = await this.folder.result();
    this.folder.loader.flush();

    then: result === '1,true,undefined';
  }

  'moves out of a project that has no room for it'() {
    given: this.folder.write({ 'node_modules/.cache': 'in the way' });
    const elsewhere = cacheFolder(this.folder.dir);

    expect: !elsewhere.startsWith(this.folder.dir);
    readdirSync(elsewhere) === equal([]);

    cleanup: rmSync(elsewhere, { recursive: true });
  }

  async 'keeps one entry for a file, and removes old ones'() {
    given: await this.run();
    for (const name of ['gone.code', 'pruned']) {
      writeFileSync(join(this.cache, name), '');
      utimesSync(join(this.cache, name), 1, 1);
    }

    when: this.folder.write({ 'lib.js': 'export const n = 2;' });
    await this.run();

    then: this.entries().length === 2;
  }

  'a warm run loads no compiler, even to map a stack'() {
    given: 'a spec that prints its stack and whether native code is loaded';
    const project = new Project({
      'a.spec.ts': `import { Specification } from 'tuvok'; import { createRequire } from 'node:module';
        class ASpec extends Specification { 'looks'() {
          given: report(new Error().stack.split('\\n')[1].split('/').pop());
          expect: true; } }
        function report(place) {
          console.log(
            place,
            Object.keys(createRequire(import.meta.url).cache).some((file) => /oxc|module-compiler/.test(file))
          );
        }`,
    });
    const outputs = [1, 2].map(() => project.report().results[0].output);

    expect: outputs === equal(['a.spec.ts:3:25) true\n', 'a.spec.ts:3:25) false\n']);
  }
}
