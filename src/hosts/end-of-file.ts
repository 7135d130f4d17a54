import { MagicString } from 'magic-string';
import { mayImportSpecifications } from '../compiler/spec-code/quick-look.js';
import type { HostOptions } from '../compiler/for-host.js';
import { edited } from '../compiler/maps.js';
import type { Rewritten } from '../compiler/options.js';
import { parse } from '../compiler/syntax/parse.js';

/** Set once a file with specifications has loaded. A test that reaches none loads nothing of Tuvok's. */
const HOOKS = 'globalThis.$tuvokHooks';

function runnerApi({ runner, canWait }: HostOptions): { imports: string; api: string } {
  // Both also compile what runs outside a test, such as `globalSetup`, where their modules throw.
  if (runner === 'vitest') return { imports: '', api: 'globalThis.__vitest_worker__&&await import("vitest")' };
  if (canWait) return { imports: 'import * as $tuvokJest from "@jest/globals";', api: '$tuvokJest' };
  return { imports: '', api: '(()=>{try{return require("@jest/globals")}catch{}})()' };
}

/**
 * The last statement of a file that may be a test. Its source need not show that it has specifications: a function
 * from another file can make them. Under Jest and Vitest it also adds the hook that looks for ones that came too late.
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
  // Not after `await`: esbuild breaks the line at a comment, and Vite 7's parser then takes `await` for a name.
  return `\n;${imports}/* istanbul ignore next */${runner === 'vitest' ? 'await' : ''}((api)=>{${body}})(${api});\n`;
}

/** `endOfTestFile` as a step. It throws a `SourceError` for a source that breaks off, whose error would show our line. */
export function withEndOfTestFile(source: string, code: string, options: HostOptions): Rewritten | undefined {
  const last = endOfTestFile(source, code, options);
  if (!last) return undefined;
  if (code === source) parse(source, options.filename);
  return edited(new MagicString(code).append(last), options.filename);
}
