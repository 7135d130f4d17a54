import { isTestName } from '../../compiler/spec-code/quick-look.js';
import { shared } from '../../core/shared.js';
import { realPath } from '../../loader/disk.js';
import { type HostRunner, type HostSuite, isFunction } from './host.js';

interface Suite {
  file?: string;
  parent: Suite;
  suites: Suite[];
  timeout(milliseconds?: number): number;
  afterAll(name: string, hook: (this: MochaContext) => unknown): void;
  on(event: 'post-require', listener: (globals: unknown, file: string) => void): void;
}

interface MochaContext {
  test: { title: string };
  timeout(milliseconds: number): void;
  skip(): never;
}

type Body = (this: MochaContext) => Promise<void>;
type Test = (name: string, body: Body) => void;

interface MochaApi {
  describe(name: string, body: (this: Suite) => void): Suite;
  it: Test & { only: Test };
  after(name: string, hook: Body): void;
}

function declare({ describe, it, after }: MochaApi, { name, tests, close }: HostSuite): void {
  describe(name, function () {
    const timeout = this.timeout() || Infinity;
    after('cleanupSpec', function () {
      this.timeout(0);
      return close();
    });
    for (const each of tests)
      (each.focused ? it.only : it)(each.name, function () {
        this.timeout(0);
        // A title is all that Mocha shows of a test that did not fail.
        const note = (text: string): void => void (this.test.title += ` (${text})`);
        return each.run({ note, skip: (reason) => (note(`skipped: ${reason}`), this.skip()) }, timeout);
      });
  });
}

/** A suite knows the file that Mocha is loading, and its parent. This one is taken out again. */
function probe({ describe }: MochaApi): Suite {
  const suite = describe('', () => {});
  suite.parent.suites.pop();
  return suite;
}

/** By root suite: files that were imported, and that Mocha may yet come to. It would find them evaluated already. */
const waiting = shared('files that wait for Mocha', () => new WeakMap<Suite, Map<string, (() => void)[]>>());

function whenLoaded(root: Suite, path: string, run: () => void): void {
  if (!waiting.has(root)) waiting.set(root, new Map());
  const files = waiting.get(root)!;
  if (files.size === 0)
    root.on('post-require', (_globals, file) => files.get(realPath(file))?.forEach((each) => each()));
  files.set(path, [...(files.get(path) ?? []), run]);
}

const checkedRoots = shared('roots with a last check', () => new WeakSet<Suite>());
const releasingRoots = shared('roots that release fixtures', () => new WeakSet<Suite>());

function apiOf(globals: Record<string, unknown>): MochaApi | undefined {
  const { describe, it, after, specify, suite, test, suiteTeardown } = globals;
  if ([describe, it, after, specify].every(isFunction)) return { describe, it, after } as MochaApi;
  if ([suite, test, suiteTeardown].every(isFunction))
    return { describe: suite, it: test, after: suiteTeardown } as MochaApi;
  return undefined;
}

export function mochaHost(globals: Record<string, unknown>): HostRunner | undefined {
  const api = apiOf(globals);
  return (
    api && {
      timeoutSetting: '--timeout MS',
      loadsAllFirst: true,
      declare: (suites) => suites.forEach((suite) => declare(api, suite)),
      currentFile() {
        const { file } = probe(api);
        return file && realPath(file);
      },
      atEnd(release) {
        const root = probe(api).parent;
        if (releasingRoots.has(root)) return;
        releasingRoots.add(root);
        root.afterAll('fixtures', function () {
          this.timeout(0);
          return release();
        });
      },
      afterRun(check) {
        const root = probe(api).parent;
        if (!checkedRoots.has(root)) root.afterAll('late specifications', check);
        checkedRoots.add(root);
      },
      keep({ name, path }, run) {
        // As with any test of Mocha's, importing a test file is enough: in a parallel run it gets no second chance.
        if (!path || isTestName(name)) run('all');
        else whenLoaded(probe(api).parent, path, () => run('all'));
      },
    }
  );
}
