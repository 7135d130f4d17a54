import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { Specification, equal, generated, like, table, thrown } from 'tuvok';
import { withInlineTexts } from '../../src/extensions/snapshots/store/inline-edit.js';
import { inlineLiteral, withoutIndentation } from '../../src/extensions/snapshots/store/inline-text.js';
import { compareKeys } from '../../src/extensions/snapshots/store/key-order.js';
import { DamagedFile, formatSnapFile, parseSnapFile } from '../../src/extensions/snapshots/store/snap-format.js';
import { hash } from '../../src/core/hash.js';

/** Users have files like this one. It must open in every release, so do not change it. */
const FORMAT_1 = [
  '// Jest Snapshot v1, https://jestjs.io/docs/snapshot-testing',
  '',
  'exports[`Shop > a \\`book\\` 2`] = `"\\${5} \\\\ \\ud83d"`;',
  '',
  'exports[`Shop > a \\`book\\` 10`] = `',
  '{',
  '  "id": Any<Number>,',
  '}',
  '`;',
  '',
].join('\n');
const TEXTS = new Map([
  ['Shop > a `book` 2', '"${5} \\ \ud83d"'],
  ['Shop > a `book` 10', '{\n  "id": Any<Number>,\n}'],
]);

const PIECES = [
  'a',
  ' ',
  '\t',
  '\n',
  '`',
  '\\',
  '$',
  '{',
  '${',
  '\ud83d',
  '\ude00',
  '\0',
  '\u2028',
  '<<<<<<< ',
  '\uFEFF',
];
const awkward = fc.string({ unit: fc.constantFrom(...PIECES) });

export class SnapFormatSpec extends Specification {
  'format 1 opens with #form, and is written back as it was'(source: string) {
    when: 'it is read';
    const file = parseSnapFile(source);

    then: file.texts === equal(TEXTS);
    formatSnapFile(file) === source;

    where: table`
      form                  | source
      'LF'                  | ${FORMAT_1}
      'CRLF'                | ${FORMAT_1.replaceAll('\n', '\r\n')}
      'a byte-order mark'   | ${`\uFEFF${FORMAT_1}`}
      "Vitest's header"     | ${FORMAT_1.replace(/.*/, '// Vitest Snapshot v1, https://vitest.dev/guide/snapshot.html')}
      "Jest's older header" | ${FORMAT_1.replace(/.*/, '// Jest Snapshot v1, https://goo.gl/fbAQLP')}
    `;
  }

  'any key and text survive the disk, and mean the same to a runner that executes the file'(key: string, text: string) {
    given: 'the file, as UTF-8 gives it back';
    const source = Buffer.from(formatSnapFile({ ...parseSnapFile(''), texts: new Map([[key, text]]) })).toString();
    const exports: Record<string, string> = {};
    runInNewContext(source, { exports });

    expect: parseSnapFile(source) === like({ texts: new Map([[key, text]]), conflicts: new Map() });
    exports[key] === (text.includes('\n') ? `\n${text}\n` : text);

    where: key = generated(awkward);
    text = generated(awkward, { runs: 500 });
  }

  'a file with #fault is refused at line #line'(source: string, line: number, says: string) {
    when: parseSnapFile(`// Jest Snapshot v1, x\n\n${source}`);

    then: thrown(DamagedFile, says).line === line;

    where: table`
      fault               | line | says          | source
      'a conflict'        | 4    | 'conflict'    | ${'exports[`a 1`] = `1`;\n<<<<<<< HEAD\nexports[`b 1`] = `1`;\n=======\n>>>>>>> x'}
      'code'              | 3    | 'of the form' | ${'process.exit(3);'}
      'code after a text' | 3    | 'of the form' | ${'exports[`a 1`] = `1` + f();'}
      'a placeholder'     | 4    | 'run code'    | ${'exports[`a 1`] = `\n${f()}`;'}
      'a cut text'        | 3    | 'no end'      | ${'exports[`a 1`] = `\n{'}
      'a cut entry'       | 3    | 'of the form' | ${'exports[`a 1`] ='}
      'a bad escape'      | 3    | 'backslash'   | ${'exports[`a 1`] = `\\u12`;'}
      'a key twice'       | 4    | 'twice'       | ${'exports[`a 1`] = `1`;\nexports[`a 1`] = `2`;'}
    `;
  }

  'a later version is refused'() {
    when: parseSnapFile(FORMAT_1.replace('v1', 'v2'));

    then: thrown(DamagedFile, 'version 2');
  }

  'keys are in natural order'() {
    given: 'keys as Jest sorts them';
    const keys = ['A > a 2', 'A > a 10', 'A > a b 1', 'A > a_ 1', 'A > a- 1', 'A > a0 1', 'A > aB 1', 'A 1', 'a', 'é'];

    expect: keys.toReversed().sort(compareKeys) === equal(keys);
  }
}

export class InlineTextSpec extends Specification {
  'any text is read back from its literal, though an editor trims the lines'(text: string) {
    given: 'what the engine makes of the literal';
    const literal = Buffer.from(inlineLiteral(text, '    ', '  ').replace(/[ \t]+$/gm, '')).toString();
    const written: string = runInNewContext(literal);

    expect: [written, withoutIndentation(written)].includes(text);

    where: text = generated(awkward, { runs: 1000 });
  }

  'a source with #form keeps it'(shape: (source: string) => string, step: string) {
    given: 'two calls on a line';
    const source = `class {\n${step}f(), f('old')\n}\n`;
    const at = source.indexOf(')');
    const slot = (start: number, end: number) => ({ hash: hash(source), start, end, needsComma: false });
    const changes = [
      { slot: slot(at, at), text: 'a\nb' },
      { slot: slot(at + 5, at + 10), text: '$&' },
    ];

    expect: withInlineTexts(shape(source), changes) ===
      shape(`class {\n${step}f(\`\n${step}${step}a\n${step}${step}b\n${step}\`), f(\`$&\`)\n}\n`);
    withInlineTexts(`\n${shape(source)}`, changes) === undefined;

    where: table`
      form                | step   | shape
      'two spaces'        | '  '   | ${String}
      'four spaces'       | '    ' | ${String}
      'tabs'              | '\t'   | ${String}
      'CRLF'              | '  '   | ${(source: string) => source.replaceAll('\n', '\r\n')}
      'a byte-order mark' | '  '   | ${(source: string) => `\uFEFF${source.replaceAll('\n', '\r\n')}`}
    `;
  }
}
