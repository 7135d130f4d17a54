import { isWorthParsing, mayBeTestName } from './file-names.js';
import { instrument } from './instrument.js';
import type { InstrumentOptions, Rewritten } from './options.js';

export interface HostOptions extends Omit<InstrumentOptions, 'spec' | 'inspect'> {
  /** Where the file is on the disk when it runs. Not known of code that is bundled or written elsewhere. */
  path?: string;
  /** The runner, if the code is compiled for one. Otherwise it is found when the code runs. */
  runner?: 'vitest' | 'jest';
  /** The code will run as an ES module that may `await` at its top level. */
  canWait?: boolean;
}

const RUNNER_MODULES = { vitest: 'vitest', jest: '@jest/globals' };

/** The last statement of a file that has specifications. */
function handingOver({ filename, path, runner, canWait }: HostOptions, isModule: boolean): string {
  const bind = (name: string, module: string): string =>
    isModule ? `import * as ${name} from "${module}";` : `const ${name}=require("${module}");`;
  const wait = isModule && canWait;
  const file = JSON.stringify({ name: filename, path, canWait: wait });
  return [
    bind('$tuvokHost', 'tuvok/internal/host'),
    runner ? bind('$tuvokRunner', RUNNER_MODULES[runner]) : '',
    `${wait ? 'await ' : ''}$tuvokHost.handOver(${file}${runner ? `,{${runner}:$tuvokRunner}` : ''});`,
  ].join('');
}

/** `instrument` for code that Tuvok's runner does not load: its specifications become tests of whatever runs it. */
export function instrumentForHost(source: string, options: HostOptions): Rewritten | undefined {
  const mayBeTest = options.mayBeTest ?? mayBeTestName(options.filename);
  if (!isWorthParsing(source, options.filename, mayBeTest)) return undefined;
  const instrumented = instrument(source, { ...options, mayBeTest });
  if (!instrumented?.hasSpecifications) return instrumented;
  return { code: `${instrumented.code}\n;${handingOver(options, instrumented.isModule)}\n`, map: instrumented.map };
}
