import { isWorthParsingForHost, mayBeTestName } from './spec-code/quick-look.js';
import { instrument } from './instrument.js';
import { compose } from './maps.js';
import type { InstrumentOptions, Rewritten } from './options.js';
import { markUncounted } from './uncounted.js';

export interface HostOptions extends Omit<InstrumentOptions, 'spec' | 'inspect' | 'mayBeCounted'> {
  /** The file's path at run time. It is unknown for code that is bundled or written elsewhere. */
  path?: string;
  /** The runner, if the code is compiled for one. Otherwise it is found when the code runs. */
  runner?: 'vitest' | 'jest';
  /** The code will run as an ES module that may `await` at its top level. */
  canWait?: boolean;
}

const HOST = '"tuvok/internal/host"';
const RUNNER_MODULES = { vitest: 'vitest', jest: '@jest/globals' };

/** The last statement of a file that has specifications. */
function handingOver({ filename, path, runner, canWait }: HostOptions, isModule: boolean): string {
  const host = isModule ? `import * as $tuvokHost from ${HOST};` : `const $tuvokHost=require(${HOST});`;
  const wait = canWait && (isModule || runner !== undefined);
  const file = JSON.stringify({ name: filename, path, canWait: wait });
  // The runner is loaded by a call. After an import declaration, ts-jest would stop hoisting the global `jest.mock`.
  const given = runner ? `,{${runner}:${wait ? 'await import' : 'require'}("${RUNNER_MODULES[runner]}")}` : '';
  return `${host}${wait ? 'await ' : ''}$tuvokHost.handOver(${file}${given});`;
}

/** `instrument` for code that Tuvok's runner does not load: its specifications become tests of whatever runs it. */
export function instrumentForHost(source: string, options: HostOptions): Rewritten | undefined {
  const mayBeTest = options.mayBeTest ?? mayBeTestName(options.filename);
  if (!isWorthParsingForHost(source, options.filename, mayBeTest)) return undefined;
  const hasRunner = options.runner !== undefined;
  const instrumented = instrument(source, { isUnderTest: hasRunner, ...options, mayBeTest, mayBeCounted: hasRunner });
  if (!instrumented) return undefined;
  const marked =
    options.runner && !instrumented.hasSpecifications && markUncounted(instrumented.code, options.filename);
  if (marked) return compose(source, options.filename, [instrumented, marked]);
  if (!instrumented.hasSpecifications) return instrumented;
  return { code: `${instrumented.code}\n;${handingOver(options, instrumented.isModule)}\n`, map: instrumented.map };
}
