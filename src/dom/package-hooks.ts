// Testing Library looks for a global `afterEach` as it loads, which it does once in a worker. What it registers there
// is kept, and runs in every file.
import type { Stage } from '../lifecycle/test.js';
import { setGlobal } from './wrap.js';

const HOOKS = ['beforeAll', 'beforeEach', 'afterEach', 'afterAll'] as const;
type Hook = (typeof HOOKS)[number];

export class PackageHooks {
  private readonly stages: Record<Hook, Stage[]> = { beforeAll: [], beforeEach: [], afterEach: [], afterAll: [] };
  /** How many of the `beforeAll` hooks have run in this file. */
  private begun = 0;

  /** Makes the hooks globals, until the returned function is called. */
  offer(): () => void {
    const offered = HOOKS.filter((hook) => !(hook in globalThis));
    for (const hook of offered)
      setGlobal(hook, (work: unknown): void => {
        if (typeof work === 'function') this.stages[hook].push([`a package's ${hook}()`, () => work()]);
      });
    return () => offered.forEach((hook) => Reflect.deleteProperty(globalThis, hook));
  }

  /** Those that have yet to run in this file. */
  takeBeforeAll(): Stage[] {
    return this.stages.beforeAll.slice(this.begun, (this.begun = this.stages.beforeAll.length));
  }

  get beforeEach(): Stage[] {
    return this.stages.beforeEach;
  }

  get afterEach(): Stage[] {
    return this.stages.afterEach.toReversed();
  }

  endFile(): Stage[] {
    this.begun = 0;
    return [...this.afterEach, ...this.stages.afterAll.toReversed()];
  }
}
