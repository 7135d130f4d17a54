import { moduleBeingRun } from '../check/call-sites.js';
import { clockSeams } from '../core/timers.js';
import { attempt } from '../core/values.js';
import { ExecutionState } from '../lifecycle/execution-state.js';
import type { Interceptor } from '../lifecycle/interceptor.js';
import type { Steps } from '../lifecycle/maybe-async.js';
import { cleanUp } from '../lifecycle/release.js';
import { PROJECT, callerOf } from './callers.js';
import { type Report, isUnhandledBy, watchExceptions } from './exceptions.js';
import { exposeWindow } from './globals.js';
import { Listeners } from './listeners.js';
import { PackageHooks } from './package-hooks.js';
import { pageMarker } from './page-state.js';
import { makeNewPropertiesRemovable, sharedObjectsOf } from './shared-objects.js';
import { TestingLibrarySettings } from './testing-library.js';
import { WindowTimers } from './timers.js';
import type { Dom, DomElement, DomNode } from './types.js';
import { setGlobal, wrapMethod } from './wrap.js';

/** React's and Vue's marks on the element that they render into. */
const isMountPoint = (element: DomElement): boolean =>
  element.firstChild !== null && Object.keys(element).some((key) => /^(?:__reactContainer\$|__vue_app__$)/.test(key));

/**
 * A worker's one window. Packages are loaded once and keep its `document` and its classes, so it is never replaced.
 * It is put back as it was after each feature, class and file.
 */
export class Page {
  /** Those that the worker restores after each file, as it does the globals. */
  readonly sharedObjects: object[];
  /** Something was done that cannot be undone, so the next file needs another worker. */
  isSpent = false;
  private readonly hooks = new PackageHooks();
  private readonly settings = new TestingLibrarySettings();
  private readonly listeners: Listeners;
  private readonly timers: WindowTimers;
  private readonly mark: () => () => void;
  private readonly undoFile: () => void;
  private loading = 0;
  private withdrawHooks = (): void => {};
  /** Whether the features of the running class go on with one page. Decided at the first of them. */
  private isOneStory: boolean | undefined;

  /** `isSequence` tells whether the running class is `@stepwise`. */
  constructor(
    readonly dom: Dom,
    report: Report,
    private readonly isSequence: () => boolean,
  ) {
    const { window } = dom;
    watchExceptions(window.document, report);
    const { classes, forwarded } = exposeWindow(dom);
    dom.adaptGlobals?.();
    // Without it, React would end the feature in the middle of an event.
    if (!('reportError' in globalThis))
      setGlobal('reportError', (error: unknown) => void (isUnhandledBy(window, error) && report(error)));
    const isLasting = (): boolean => this.loading > 0 || ExecutionState.current()?.setup.lifetime.kind === 'worker';
    this.listeners = new Listeners(window, { isLasting, onEnd: (work) => this.onEnd(work) });
    this.timers = new WindowTimers(isLasting);
    wrapMethod(window.customElements, 'define', (define, self, args) => {
      this.isSpent ||= !isLasting();
      return define.apply(self, args);
    });
    this.mark = pageMarker(dom, forwarded, this.watchStyles());
    this.undoFile = this.mark();
    this.sharedObjects = sharedObjectsOf(window, classes);
    makeNewPropertiesRemovable(this.sharedObjects);
    clockSeams().aroundTimer = (work) => this.settings.asEvent(work);
  }

  get interceptor(): Interceptor {
    return {
      phase: 'refusing',
      aroundSpec: (state, proceed) => this.aroundSpec(state, proceed),
      aroundAttempt: (state, proceed) => this.aroundAttempt(state, proceed),
    };
  }

  /** Until the returned function is called, code runs that will not run again, such as a package's top level. */
  keepChanges(): () => void {
    const { body } = this.dom.window.document;
    const nodes = body.childNodes.length;
    const keepSettings = this.settings.keepChanges();
    if (this.loading++ === 0) this.withdrawHooks = this.hooks.offer();
    return () => {
      if (--this.loading === 0) this.withdrawHooks();
      keepSettings();
      // The next file that imports the package would miss its nodes, and any other would be surprised by them.
      this.isSpent ||= body.childNodes.length > nodes;
    };
  }

  /** Gives the file's last timers so many milliseconds, and runs the packages' clean-ups. */
  *finishFile(state: ExecutionState, lingering: number): Steps<void> {
    yield* cleanUp(state, this.hooks.endFile());
    yield this.timers.finish(lingering);
  }

  /** After the globals have been restored. Timers that are left running show as leaks. */
  resetAfterFile(lingering: number, leavesTimers: boolean): void {
    const { history } = this.dom.window;
    const isReset = attempt(() => (this.undoFile(), this.settings.restore(), history.length === 1));
    if (!this.listeners.removeAll() || !isReset) this.isSpent = true;
    if (!leavesTimers) this.timers.cancel(lingering);
  }

  private *aroundSpec(state: ExecutionState, proceed: () => Steps<void>): Steps<void> {
    const isInStory = this.hasMountedApp();
    const undo = isInStory ? undefined : this.mark();
    this.isOneStory = undefined;
    yield* cleanUp(state, this.hooks.takeBeforeAll());
    yield* proceed();
    if (undo) yield* cleanUp(state, [...this.hooks.afterEach, ['the reset of the page', undo]]);
  }

  private *aroundAttempt(state: ExecutionState, proceed: () => Steps<void>): Steps<void> {
    // Testing Library's clean-up would unmount what `setupSpec` has rendered, and later features would pass on nothing.
    this.isOneStory ??= this.isSequence() || this.hasMountedApp();
    const undo = this.isOneStory ? undefined : this.mark();
    this.timers.giveFramesOfEndedClocks();
    yield* cleanUp(state, [...this.hooks.takeBeforeAll(), ...this.hooks.beforeEach]);
    yield* proceed();
    // The code of a feature that timed out runs on, and may render into a later file's page.
    this.isSpent ||= state.abandoned;
    if (!undo) return;
    // Unmounting may call mocks and clear fake timers, so it comes before the releases. The reset comes after them.
    yield* cleanUp(state, this.hooks.afterEach);
    state.setup.lifetime.onEnd({ label: 'the reset of the page', work: undo }, 'last');
  }

  private hasMountedApp(): boolean {
    const { body } = this.dom.window.document;
    return Boolean(body?.firstChild) && [body, ...body.querySelectorAll('*')].some(isMountPoint);
  }

  /** A module that a feature imports runs only once in the file, so what its top level adds lasts as long. */
  private onEnd(work: () => void): void {
    const lifetime = ExecutionState.current()?.setup.lifetime;
    if (!lifetime || moduleBeingRun()) return;
    const owner = (this.isOneStory && lifetime.ofKind('spec')) || lifetime;
    owner.onEnd({ label: 'the removal of a listener', work }, 'last');
  }

  /** A CSS-in-JS package adds its `<style>` once, and remembers which rules are in it. */
  private watchStyles(): (node: DomNode) => boolean {
    const styles = new WeakSet<object>();
    const create = (original: Function, self: unknown, args: unknown[]): object => {
      const element = original.apply(self, args) as object;
      if (args[0] === 'style' && callerOf(create) !== PROJECT) styles.add(element);
      return element;
    };
    wrapMethod(this.dom.window.document, 'createElement', create);
    return (node) => styles.has(node);
  }
}
