import { Specification, each, equal } from 'tuvok';
import { COMMONJS, resultOf } from './folder.js';

const ASSETS = {
  'a.css': 'a { color: red }',
  'a.module.scss': '.title { color: red }',
  'images/logo.png': new Uint8Array([0x89, 0xff]),
  'node_modules/kit/kit.css': 'b { color: red }',
  'query.graphql': '{ a }',
};

export class AssetsSpec extends Specification {
  async '#what has a stand-in'(what: string, main: string, expected: unknown, manifest: object) {
    expect: (await resultOf({ ...ASSETS, ...manifest, 'main.ts': main })) === equal(expected);

    where: [what, main, expected] = each([
      ['a style sheet', "import './a.css'; import 'kit/kit.css'; export const result = 1;", 1],
      [
        'a CSS module',
        "import styles, { big } from './a.module.scss'; export const result = [styles.title, big, `${styles}`];",
        ['title', 'big', '[object Object]'],
      ],
      ['one that is awaited', "export const result = (await import('./a.module.scss')).default.title;", 'title'],
      ['an image', "import logo from './images/logo.png'; export const result = logo;", '/images/logo.png'],
      ['the text of any file', "import text from './query.graphql?raw'; export const result = text;", '{ a }'],
    ]);
    combined: manifest = each([{}, COMMONJS]);
  }

  async 'require gets the same'() {
    given: 'a CommonJS component';
    const main =
      "require('./a.css'); exports.result = [require('./a.module.scss').title, require('./images/logo.png').default];";

    expect: (await resultOf({ ...ASSETS, ...COMMONJS, 'main.js': main }, 'main.js')) ===
      equal(['title', '/images/logo.png']);
  }
}
