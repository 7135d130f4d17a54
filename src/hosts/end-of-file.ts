import { MagicString } from 'magic-string';
import { mayImportSpecifications } from '../compiler/spec-code/quick-look.js';
import type { HostOptions } from '../compiler/for-host.js';
import { edited } from '../compiler/maps.js';
import type { Rewritten } from '../compiler/options.js';
import { parse } from '../compiler/syntax/parse.js';

/**
 * A global that is set once a file with specifications has loaded. A test file without any then loads nothing of
 * Tuvok's.
 */
const HOOKS = 'globalThis.$tuvokHooks';

function runnerApi({ runner, canWait }: HostOptions): { imports: string; api: string } {
  // Vitest and Jest also compile files that run outside a test, such as `globalSetup`. Importing their API there
  // throws.
  if (runner === 'vitest') return { imports: '', api: 'globalThis.__vitest_worker__&&await import("vitest")' };
  if (canWait) return { imports: 'import * as $tuvokJest from "@jest/globals";', api: '$tuvokJest' };
  return { imports: '', api: '(()=>{try{return require("@jest/globals")}catch{}})()' };
}

/**
 * The statement to append to a possible test file, which hands its specifications to the runner. A function from
 * another file may create them, so the source need not show any. Under Jest and Vitest it also adds a hook that refuses
 * specifications that are defined too late.
 */
export function endOfTestFile(source: string, compiled: string, options: HostOptions): string | undefined {
  const { filename: name, path, runner } = options;
  const mayMakeSome = mayImportSpecifications(source, options.mayBeTest ?? false);
  if (!mayMakeSome && !compiled.includes('tuvok/internal/host')) return undefined;
  const file = JSON.stringify({ name, path, canWait: runner === 'vitest' });
  if (!runner) return `\n;${HOOKS}?.handOver(${file});\n`;
  const { imports, api } = runnerApi(options);
  const body =
    `if(api?.expect?.getState().testPath?.replaceAll("\\\\","/")!==${JSON.stringify(path?.replaceAll('\\', '/'))})return;` +
    `api.afterAll(()=>${HOOKS}?.refuseLate());return ${HOOKS}?.handOver(${file},{${runner}:api})`;
  // The comment must come before `await`. esbuild breaks the line at a comment, and Vite 7 would read `await` as a
  // name.
  return `\n;${imports}/* istanbul ignore next */${runner === 'vitest' ? 'await' : ''}((api)=>{${body}})(${api});\n`;
}

/**
 * Appends `endOfTestFile`. A source that has not been parsed yet is parsed first: with an unclosed brace, say, the
 * syntax error would otherwise point at the appended line.
 */
export function withEndOfTestFile(source: string, code: string, options: HostOptions): Rewritten | undefined {
  const last = endOfTestFile(source, code, options);
  if (!last) return undefined;
  if (code === source) parse(source, options.filename);
  return edited(new MagicString(code).append(last), options.filename);
}
