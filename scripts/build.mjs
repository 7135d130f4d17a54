// Builds dist/. `--no-types` skips the declarations.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { chmodSync, cpSync, existsSync, readFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { build, transformSync } from 'esbuild';
import { parseSync } from 'oxc-parser';
import { pruneTypes } from './prune-types.mjs';

const entries = (names) => Object.fromEntries(names.map((name) => [name, `src/entries/${name}.ts`]));

// Every assertion reaches these, so the little that is used of them is bundled, not looked up at each start.
const bundled = ['diff', 'get-east-asian-width'];
const alias = Object.fromEntries(bundled.map((name) => [name, fileURLToPath(import.meta.resolve(name))]));

// Part of the key of the loader's cache, so that no build runs what another compiled.
const sources = readdirSync('src', { recursive: true }).filter((name) => name.endsWith('.ts'));
const hash = createHash('sha1').update(readFileSync('package.json'));
for (const name of sources.sort()) hash.update(readFileSync(`src/${name}`));
const define = { TUVOK_BUILD: JSON.stringify(hash.digest('hex')) };

const common = {
  alias,
  define,
  bundle: true,
  platform: 'node',
  target: 'node20.19',
  packages: 'external',
  logLevel: 'warning',
};
const commonJs = {
  ...common,
  format: 'cjs',
  outExtension: { '.js': '.cjs' },
  define: { ...define, 'import.meta.url': 'importMetaUrl', 'import.meta.dirname': '__dirname' },
  inject: ['scripts/import-meta-url.mjs'],
};

// What specs and compiled code import. Jest cannot require ESM, so these have a CommonJS build as well.
const internal = ['assert', 'bundled', 'spec', 'helpers', 'host'].map((name) => `internal-${name}`);
const runtime = ['index', 'assert', ...internal];
const hosts = ['register', 'register-hooks', 'vite', 'rollup', 'esbuild', 'webpack', 'jest'];
const libraries = ['runner', 'compiler', 'eslint', ...hosts];
// One file each, as CommonJS: that is the quickest way for Node to start.
const programs = ['bin', 'cli', 'worker', 'worker-code', 'module-compiler', 'host-compiler'];

rmSync('dist', { recursive: true, force: true });
await Promise.all([
  build({
    ...common,
    format: 'esm',
    splitting: true,
    outdir: 'dist',
    entryPoints: entries([...runtime, ...libraries]),
  }),
  build({ ...commonJs, outdir: 'dist', entryPoints: entries([...runtime, ...programs]) }),
]);
// These run from V8's code cache, where `import()` does not work: see src/loader/cache/bundle-cache.ts.
for (const file of ['dist/cli.cjs', 'dist/worker-code.cjs']) {
  let code = readFileSync(file, 'utf8');
  for (const { start } of parseSync(file, code).module.dynamicImports.toSorted((a, b) => b.start - a.start))
    code = `${code.slice(0, start)}importNatively${code.slice(start + 'import'.length)}`;
  // One character outside ASCII would double the memory that the whole text takes.
  const lean = transformSync(code, { minifyWhitespace: true, lineLimit: 200 }).code;
  writeFileSync(
    file,
    lean.replace(/[\u0080-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`),
  );
}
const licenceOf = (name) => ['LICENSE', 'license'].map((file) => `node_modules/${name}/${file}`).find(existsSync);
writeFileSync(
  'dist/BUNDLED-LICENSES.txt',
  bundled.map((name) => `${name}\n\n${readFileSync(licenceOf(name))}`).join('\n'),
);
chmodSync('dist/bin.cjs', 0o755);

if (!process.argv.includes('--no-types')) {
  const flags = ['--noEmit', 'false', '--declaration', '--emitDeclarationOnly', '--noCheck', '--outDir', 'dist/types'];
  execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', ...flags], { stdio: 'inherit' });
  cpSync('dist/types', 'dist/types-cjs', { recursive: true });
  writeFileSync('dist/types-cjs/package.json', '{ "type": "commonjs" }\n');
  pruneTypes();
}
