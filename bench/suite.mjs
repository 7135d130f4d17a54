// Writes the same suite in each runner's dialect: files of 25 tests, four checks each, over a 20-module library.
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

const MODULES = 20;

export function writeFiles(dir, files) {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(dir, name)), { recursive: true });
    writeFileSync(join(dir, name), text);
  }
}

const libraryModule = (m) => `${m > 0 ? `import { rate as previous } from './module${m - 1}.ts';\n` : ''}
export interface Line { sku: string; count: number; price: number }
export const rate: number = ${m > 0 ? 'previous + 1' : '0'};
export function lines(count: number): Line[] {
  return [{ sku: 'a', count, price: 2 }, { sku: 'b', count: 1, price: rate }];
}
export const total = (all: Line[]): number => all.reduce((sum, line) => sum + line.count * line.price, 0);
export const label = (all: Line[]): string => \`order of \${all.length}: \${all.map((line) => line.sku).join()}\`;
`;

const withExpect = (imports) => ({
  imports,
  checks: (total, first) => [
    `expect(order.length).toBe(2)`,
    `expect(total(order)).toBe(${total})`,
    `expect(label(order).startsWith('order of 2')).toBe(true)`,
    `expect(order[0]).toStrictEqual(${first})`,
  ],
});
const withAssert = (imports) => ({
  imports: `import assert from 'node:assert/strict';\n${imports}`,
  checks: (total, first) => [
    `assert.equal(order.length, 2)`,
    `assert.equal(total(order), ${total})`,
    `assert.ok(label(order).startsWith('order of 2'))`,
    `assert.deepEqual(order[0], ${first})`,
  ],
});

const DIALECTS = {
  tuvok: {
    imports: `import { Specification, equal } from 'tuvok';`,
    checks: (total, first) => [
      `expect: order.length === 2`,
      `total(order) === ${total}`,
      `label(order).startsWith('order of 2')`,
      `order[0] === equal(${first})`,
    ],
    group: (f, tests) => `export class Order${f}Spec extends Specification {\n${tests}}\n`,
    test: (name, body) => `  '${name}'() {\n${body}  }\n`,
  },
  bun: withExpect(`import { describe, expect, it } from 'bun:test';`),
  vitest: withExpect(`import { describe, expect, it } from 'vitest';`),
  jest: withExpect(''),
  mocha: withAssert(''),
  node: withAssert(`import { describe, it } from 'node:test';`),
};

function specFile(dialect, f, count) {
  const { imports, checks } = dialect;
  const { group = (n, tests) => `describe('Order${n}', () => {\n${tests}});\n` } = dialect;
  const { test = (name, body) => `  it('${name}', () => {\n${body}  });\n` } = dialect;
  const m = f % MODULES;
  const tests = Array.from({ length: count }, (_test, t) => {
    const n = f * 25 + t;
    const statements = [
      `const order: Line[] = lines(${n})`,
      ...checks(2 * n + m, `{ sku: 'a', count: ${n}, price: 2 }`),
    ];
    return test(`prices an order of ${n}`, statements.map((statement) => `    ${statement};\n`).join(''));
  });
  return `${imports}\nimport { type Line, label, lines, total } from '../src/module${m}.ts';\n\n${group(f, tests.join('\n'))}`;
}

export function suite(dialect, tests) {
  const files = { 'package.json': '{ "private": true, "type": "module" }' };
  for (let m = 0; m < MODULES; m++) files[`src/module${m}.ts`] = libraryModule(m);
  for (let f = 0; f * 25 < tests; f++)
    files[`specs/order${f}.spec.ts`] = specFile(DIALECTS[dialect], f, Math.min(25, tests - f * 25));
  return files;
}

export function tableSuite(rows) {
  const body = Array.from({ length: rows }, (_row, n) => `      ${n} | 'row ${n}' || ${2 * n}`).join('\n');
  const spec = `import { Specification, table } from 'tuvok';
export class TableSpec extends Specification {
  '#name doubles'(n: number, name: string, twice: number) {
    expect: 2 * n === twice && name.startsWith('row');
    where: table\`\n      n | name || twice\n${body}\n    \`;
  }
}\n`;
  return { 'package.json': '{ "private": true, "type": "module" }', 'specs/table.spec.ts': spec };
}
