import { isTestName } from '../../compiler/file-names.js';
import { type Collected, planClasses, planClassesAtOnce } from '../../spec/collect.js';
import { takeDefinitions } from '../../spec/registry.js';
import type { Host, LoadedFile } from './host.js';
import { type JestApi, jestHost } from './jest.js';
import { mochaHost } from './mocha.js';
import { nodeHost } from './node-test.js';
import { toSuites } from './suites.js';
import { type VitestApi, vitestHost } from './vitest.js';

/** The module of the runner that the file was compiled for. */
interface Given {
  vitest?: VitestApi;
  jest?: JestApi;
}

const NO_HOST =
  'has specifications, but the runner that loads it offers Tuvok no way to add tests, so they would check nothing.\n' +
  "Run it with `npx tuvok`, `node --test`, Mocha's bdd or tdd interface, Vitest with tuvok/vite, or Jest with tuvok/jest.";

function findHost({ vitest, jest }: Given): Host | undefined {
  if (vitest) return vitestHost(vitest);
  if (jest) return jestHost(jest);
  const globals: Record<string, unknown> = globalThis;
  if (globals.__vitest_worker__) return globals.afterAll ? vitestHost(globals as unknown as VitestApi) : undefined;
  if (globals.afterAll && globals.test && globals.expect) return jestHost(globals as unknown as JestApi);
  return mochaHost(globals) ?? nodeHost(globals);
}

/** A file that is named as a test is one, unless another test file imports it, for the sake of a base class. */
function isTestFile({ name, path }: LoadedFile, current: string | undefined): boolean {
  if (path && current && samePath(path, current)) return true;
  return isTestName(name) && !(path && current && isTestName(current));
}

const samePath = (one: string, other: string): boolean => one.replaceAll('\\', '/') === other.replaceAll('\\', '/');

/** Called at the end of each compiled file that has specifications. Makes them tests of the runner that loads it. */
export function handOver(file: LoadedFile, given: Given = {}): void | Promise<void> {
  const definitions = takeDefinitions(file.name);
  if (definitions.every(({ outline }) => outline.abstract)) return;
  const host = findHost(given);
  if (!host) throw new Error(`${file.name} ${NO_HOST}`);

  const declare = ({ specs }: Collected): void => host.declare(toSuites(specs, host));
  const current = host.currentFile();
  if (!isTestFile(file, current) && (file.path || host.keep))
    return host.keep?.(file, (which) =>
      declare(planClassesAtOnce(definitions.filter(({ isExtended }) => which === 'all' || !isExtended))),
    );
  const planned = file.canWait ? planClasses(definitions) : planClassesAtOnce(definitions);
  return 'specs' in planned ? declare(planned) : planned.then(declare);
}
