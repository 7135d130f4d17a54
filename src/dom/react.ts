// React is loaded once in a worker. These are the parts of its state by which one file could change another's verdict.
import Module, { createRequire } from 'node:module';
import { packageOf } from '../core/installed.js';
import { isThenable } from '../core/values.js';
import { setGlobal, wrapMethod } from './wrap.js';

/** What React shares with its renderers. The first two are React 19's, and the last is React 18's. */
interface Internals {
  actQueue?: unknown;
  /** Called with what the function of a transition or an action has returned. */
  S?: unknown;
  ReactCurrentActQueue?: { current: unknown };
}

const INTERNALS = [
  '__CLIENT_INTERNALS_DO_NOT_USE_OR_WARN_USERS_THEY_CANNOT_UPGRADE',
  '__SECRET_INTERNALS_DO_NOT_USE_OR_YOU_WILL_BE_FIRED',
];
const NEXT_ID = 'globalClientIdCounter++';
const OUR_NEXT_ID = '__tuvokReactIds.next++';

function loadedInternals(): Internals[] {
  const { cache } = createRequire(import.meta.url);
  return Object.keys(cache)
    .filter((file) => file.endsWith('index.js') && packageOf(file) === 'react')
    .flatMap((file) => INTERNALS.flatMap((key): Internals | [] => cache[file]!.exports?.[key] ?? []));
}

export class ReactState {
  private readonly ids = { next: 0 };
  private readonly watched = new Set<Internals>();
  private pendingActions = 0;

  /**
   * `useId()` counts in a variable that React keeps to itself. A snapshot with an id would depend on the files before
   * it.
   */
  constructor() {
    setGlobal('__tuvokReactIds', this.ids);
    wrapMethod(Module.prototype, '_compile', (compile, self, [source, file, ...rest]) => {
      const isRenderer = typeof source === 'string' && packageOf(String(file)) === 'react-dom';
      return compile.call(self, isRenderer ? source.replace(NEXT_ID, OUR_NEXT_ID) : source, file, ...rest);
    });
  }

  /** Call it after a package has loaded. */
  watch(): void {
    for (const internals of loadedInternals()) {
      const hasRenderer = typeof internals.S === 'function' || !('S' in internals);
      if (!hasRenderer || this.watched.size === this.watched.add(internals).size) continue;
      wrapMethod(internals, 'S', (finish, self, args) => {
        const end = (): unknown => this.pendingActions--;
        if (isThenable(args[1])) {
          this.pendingActions++;
          args[1].then(end, end);
        }
        return finish.apply(self, args);
      });
    }
  }

  /**
   * Gives whether the next file can use React. An action that never ends holds up every later one, and within an
   * `act()` that never ends nothing is rendered.
   */
  reset(): boolean {
    this.ids.next = 0;
    const isInAct = [...this.watched].some((each) => each.actQueue ?? each.ReactCurrentActQueue?.current);
    return this.pendingActions === 0 && !isInAct;
  }
}
