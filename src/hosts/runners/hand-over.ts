import { isTestName } from '../../compiler/spec-code/quick-look.js';
import { drive } from '../../lifecycle/maybe-async.js';
import { readRows } from '../../lifecycle/read-rows.js';
import type { Spec } from '../../lifecycle/test.js';
import { planClasses } from '../../spec/collect.js';
import type { Definition } from '../../spec/registry.js';
import type { HostRunner, LoadedFile } from './host.js';
import { type JestApi, jestHost } from './jest.js';
import { isAnyMade, refuseLate, refuseLateAtExit, takeMade, takeOwn } from './factory-specs.js';
import { declareFile, endLifetimes } from './lifetimes.js';
import { mochaHost } from './mocha.js';
import { nodeHost } from './node-test.js';
import { settleSnapshots } from './snapshots/settle.js';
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

function findHost({ vitest, jest }: Given): HostRunner | undefined {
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

const isConcrete = ({ outline }: Definition): boolean => !outline.abstract;

const withMade = (own: Definition[]): Definition[] => [...own, ...takeMade()].sort((a, b) => a.serial - b.serial);

/** For a runner that cannot wait: a feature whose data is asynchronous stays one test, which runs all its rows. */
function withRowsAtOnce(specs: Spec[]): Spec[] {
  drive(readRows(specs, ({ unread }) => Array.isArray(unread!.read())));
  return specs;
}

/**
 * Called at the end of each compiled file that may have specifications. Makes them tests of the runner that loads it.
 */
export function handOver(file: LoadedFile, given: Given = {}): void | Promise<void> {
  // For the last statement of a test file: see end-of-file.ts.
  Object.defineProperty(globalThis, '$tuvokHooks', { value: { handOver, refuseLate }, configurable: true });
  const own = takeOwn(file.name);
  const host = findHost(given);
  if (!given.jest && !given.vitest) refuseLateAtExit();
  host?.afterRun?.(refuseLate);
  if (!own.some(isConcrete) && !isAnyMade()) return;
  if (!host) throw new Error(`${file.name} ${NO_HOST}`);

  const current = host.currentFile();
  const declare = (specs: Spec[], path = current ?? file.name): void => {
    const hosted = declareFile(path, specs.length);
    if (host.loadsAllFirst) hosted.lifetime?.suspend();
    host.declare(toSuites(specs, host, hosted));
    host.atEnd(() => endLifetimes().finally(settleSnapshots));
  };
  if (!isTestFile(file, current) && (file.path || host.keep))
    return host.keep?.(file, (which) => {
      const definitions = withMade(own).filter(({ isExtended }) => which === 'all' || !isExtended);
      declare(withRowsAtOnce(planClasses(definitions)), file.path ?? file.name);
    });
  const specs = planClasses(withMade(own));
  if (!file.canWait) return declare(withRowsAtOnce(specs));
  const reading = drive(readRows(specs));
  return reading ? reading.then(() => declare(specs)) : declare(specs);
}
