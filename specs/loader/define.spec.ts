import { Specification, each } from 'tuvok';
import { Project } from '../support/project.js';
import { config, specWith } from './vite.js';

const DEFINE = `{ define: {
  __VERSION__: '"1.0"', __DEV__: true, __NOTHING__: undefined, __LATE__: 'globalThis.addedLater', __SUM__: '[1 + 1]',
  'APP.build.number': 7, APP: { name: 'shop' }, 'globalThis.FEATURE': '"on"', 'window.SITE': '"a"', fetch: 'globalThis.fetch',
  'process.env.TEXT': '"text"', 'process.env.FLAG': false, 'process.env.COPY': 'import.meta.env.MODE',
  'process.env': { MORE: 'more' }, global: 'window', 'import.meta.env.COUNT': 2, 'import.meta.build': '"b"',
  'import.meta.vitest': 'undefined',
} }`;

const FEATURES = `
  names() { expect: [__VERSION__, typeof __DEV__, { __DEV__ }, __NOTHING__, __SUM__] === equal(['1.0', 'boolean', { __DEV__: true }, undefined, [2]]); }
  others() { given: 'a local'; const __DEV__ = 'local'; expect: [__DEV__, { __VERSION__: '__VERSION__' }.__VERSION__] === equal(['local', '__VERSION__']); }
  paths() { expect: [APP, FEATURE, SITE, typeof window] === equal([{ name: 'shop', build: { number: 7 } }, 'on', 'a', 'undefined']); }
  variables() { expect: [process.env.TEXT, process.env.FLAG, process.env.COPY, process.env.MORE] === equal(['text', false, 'test', 'more']); }
  meta() { expect: [import.meta.env.COUNT, import.meta.build, import.meta.vitest] === equal([2, 'b', undefined]); }
  node() { expect: [global === globalThis, typeof fetch, typeof process.env.PATH] === equal([true, 'function', 'string']); }
  patched() {
    given: patch(globalThis, '__DEV__', false); patch(globalThis, 'addedLater', 1); patch(globalThis, '__SUM__', 0); patch(process.env, 'FLAG', 'x');
    expect: [__DEV__, __LATE__, __SUM__, process.env.FLAG] === equal([false, 1, 0, 'x']);
  }
  afterwards() { expect: [__DEV__, __LATE__, __SUM__, process.env.FLAG] === equal([true, undefined, [2], false]); }`;

export class DefineSpec extends Specification {
  'names have their values in every file, with #flags'(flags: string[]) {
    given: 'two files for one worker';
    const project = new Project({
      ...config(DEFINE),
      'a.spec.ts': specWith(FEATURES),
      'b.spec.ts': specWith(FEATURES),
    });

    expect: project.tuvok(['--workers=1', ...flags]).text.includes('16 passed, 0 failed');

    where: flags = each([[], ['--isolate=modules']]);
  }

  'a change shows in spite of the cache, under the name as it is written'() {
    given: 'a run that has filled the cache';
    const spec = specWith('version() { expect: __VERSION__ === 1; }');
    const project = new Project({ ...config('{ define: { __VERSION__: 1 } }'), 'a.spec.ts': spec });
    const first = project.tuvok();

    when: project.write(config('{ define: { __VERSION__: 2 } }'));

    then: first.status === 0;
    /__VERSION__ === 1\n.*\n\s+2\s+false/.test(project.tuvok().text);
  }

  '#define is refused in one line'(define: string, fault: string) {
    given: 'a spec that does not use it';
    const project = new Project({
      ...config(`{ define: ${define} }`),
      'a.spec.ts': specWith('a() { expect: 1 < 2; }'),
    });

    when: 'it runs';
    const { status, stderr } = project.tuvok();

    then: status === 2;
    stderr.includes(fault);
    stderr.trim().split('\n').length === 1;

    where: [define, fault] = each([
      ["{ __V__: '1.2.3' }", 'gives __V__ code that does not parse. A string there is code'],
      ["{ __V__: '1) + (2' }", 'gives __V__ code that does not parse'],
      ['{ __V__() {} }', 'gives __V__ a value that has no JSON'],
      ["{ 'a-b': 1 }", 'has the key "a-b", which is no name'],
      ["{ 'process.env.A': 'word' }", 'define gives process.env.A code that uses a name which is not defined'],
      ['{ NaN: 1 }', 'define cannot set NaN'],
    ]);
  }
}
