import { Specification, each } from 'tuvok';
import { failureOf, resultOf } from './folder.js';

const SOURCE = '#!/usr/bin/env node\n// 説明\nexport const result = `é\n😀`;\n';
const little = (text: string) => Buffer.from(text, 'utf16le');

export class ReadSpec extends Specification {
  async 'reads #encoding'(encoding: string, bytes: Buffer) {
    expect: (await resultOf({ 'main.ts': bytes })) === 'é\n😀';

    where: [encoding, bytes] = each<[string, Buffer]>([
      ['UTF-8 with a mark', Buffer.from(`\uFEFF${SOURCE}`)],
      ['CRLF', Buffer.from(SOURCE.replaceAll('\n', '\r\n'))],
      ['CR', Buffer.from(SOURCE.replaceAll('\n', '\r'))],
      ['UTF-16LE with a mark', little(`\uFEFF${SOURCE}`)],
      ['UTF-16BE with a mark', little(`\uFEFF${SOURCE}`).swap16()],
      ['UTF-16LE', little(SOURCE)],
      ['UTF-16BE', little(SOURCE).swap16()],
    ]);
  }

  async 'a replacement character or a zero that the author wrote is kept'() {
    expect: (await resultOf({ 'main.ts': "export const result = '\uFFFD\0';" })) === '\uFFFD\0';
  }

  async 'refuses #what'(what: string, bytes: Buffer, place: string) {
    expect: (await failureOf({ 'main.ts': bytes })) ===
      `main.ts:${place} main.ts is not valid text in UTF-8 or UTF-16. Save it with the encoding UTF-8.`;

    where: [what, bytes, place] = each<[string, Buffer, string]>([
      ['Latin-1', Buffer.from("\nconst a = 'é';", 'latin1'), '2:12'],
      ['UTF-16 that is cut off', little('\uFEFFconst a = 1;').subarray(0, -1), '1:1'],
      ['half a surrogate pair', little('\uFEFFa\uD800'), '1:2'],
      ['UTF-32', Buffer.from([0xff, 0xfe, 0, 0, 0x61, 0, 0, 0]), '1:1'],
    ]);
  }
}
