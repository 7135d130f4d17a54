import { moduleBeingRun } from '../check/call-sites.js';
import { pageAccess } from '../core/page.js';
import { attempt } from '../core/values.js';
import { ExecutionState } from '../lifecycle/execution-state.js';
import type { Interceptor } from '../lifecycle/interceptor.js';
import { type Steps, nextMacrotask } from '../lifecycle/maybe-async.js';
import { cleanUp } from '../lifecycle/release.js';
import { appsFromNow } from './apps.js';
import { PROJECT, callerOf } from './callers.js';
import { type Report, isUnhandledBy, watchExceptions } from './exceptions.js';
import { exposeWindow } from './globals.js';
import { type Ends, Listeners, isMark } from './listeners.js';
import { PackageHooks } from './package-hooks.js';
import { PageMark } from './page-mark.js';
import { type Part, partsOf } from './page-parts.js';
import { ReactState } from './react.js';
import { makeNewPropertiesRemovable, sharedObjectsOf } from './shared-objects.js';
import { TestingLibrarySettings } from './testing-library.js';
import { WindowTimers } from './timers.js';
import type { Dom, DomElement, DomNode } from './types.js';
import { letVueSeeLaterEvents } from './vue.js';
import { setGlobal, wrapMethod } from './wrap.js';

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
  private readonly react = new ReactState();
  private readonly listeners: Listeners;
  private readonly timers: WindowTimers;
  private readonly parts: () => Part[];
  /** How to leave the page after the file, and after the class and the feature that run, unless they go on with it. */
  private readonly marks: { file: PageMark; spec?: PageMark; feature?: PageMark };
  private readonly ofFixtures = new WeakSet<DomElement>();
  private loading = 0;
  private withdrawHooks = (): void => {};
  /**
   * Testing Library's clean-up would unmount what a file's top level, a `setupSpec` or a wider fixture has rendered,
   * and later features would pass on nothing. So it waits for the end of that file or class.
   */
  private hasApp: { file?: boolean; spec?: boolean } = {};
  /** Lists what has been mounted since the file, and then the class, began. */
  private newApps: () => DomElement[];
  private readonly emptyPage: string;

  /**
   * `isSequence` tells whether the running class is `@stepwise`. With `leavesTimers`, the page cancels no timer, so that
   * one which is left running shows as a leak.
   */
  constructor(
    readonly dom: Dom,
    report: Report,
    private readonly isSequence: () => boolean,
    leavesTimers: boolean,
  ) {
    const { window } = dom;
    watchExceptions(window.document, report);
    const { classes, forwarded } = exposeWindow(dom);
    dom.adaptGlobals?.();
    // Without it, React would end the feature in the middle of an event.
    if (!('reportError' in globalThis))
      setGlobal('reportError', (error: unknown) => void (isUnhandledBy(window, error) && report(error)));
    const isLasting = (): boolean => this.loading > 0 || ExecutionState.current()?.setup.lifetime.kind === 'worker';
    const ends: Ends = { isLasting, onEnd: (work) => this.onEnd(work) };
    this.listeners = new Listeners(window, ends);
    this.timers = new WindowTimers(ends, leavesTimers);
    wrapMethod(window.customElements, 'define', (define, self, args) => {
      this.isSpent ||= !isLasting();
      return define.apply(self, args);
    });
    this.parts = partsOf(dom, forwarded, { isPackagesStyle: this.watchStyles(), isMark });
    this.marks = { file: new PageMark(this.parts()) };
    this.emptyPage = this.outline();
    this.newApps = appsFromNow(window.document);
    this.sharedObjects = sharedObjectsOf(dom, classes);
    makeNewPropertiesRemovable(this.sharedObjects);
    letVueSeeLaterEvents(window);
    pageAccess.aroundTimer = (work) => this.settings.asEvent(work);
    pageAccess.keepChangesFor = (kind) => this.keepChangesFor(kind);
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
      this.react.watch();
      // The next file that imports the package would miss its nodes, and any other would be surprised by them.
      this.isSpent ||= body.childNodes.length > nodes;
    };
  }

  /** Gives the file's last timers so many milliseconds, and runs the packages' clean-ups. */
  *finishFile(state: ExecutionState, lingering: number): Steps<void> {
    yield* cleanUp(state, this.hooks.endFile());
    yield this.timers.finish(lingering);
  }

  /** After the globals have been restored. With `keepsModules`, some of the file's modules will not run again. */
  resetAfterFile(lingering: number, keepsModules: boolean): void {
    const isReset = attempt(() => {
      this.marks.file.restore();
      this.settings.restore();
      performance.clearMarks();
      performance.clearMeasures();
      this.dom.clearClipboard?.();
      return this.dom.window.history.length === 1 && this.outline() === this.emptyPage;
    });
    if (!this.listeners.removeAll(keepsModules) || !this.react.reset() || !isReset) this.isSpent = true;
    this.timers.cancel(lingering);
    this.hasApp = {};
    this.newApps = appsFromNow(this.dom.window.document);
  }

  private outline(): string {
    const { title, body } = this.dom.window.document;
    return title + body?.outerHTML;
  }

  /** Whether the features of the running class go on with one page. */
  private get isOneStory(): boolean {
    return Boolean(this.hasApp.file || this.hasApp.spec) || this.isSequence();
  }

  /** A fixture is made in the feature that first asks for it, and may serve later ones. */
  private keepChangesFor(kind: 'worker' | 'file' | 'spec'): () => void {
    const { marks } = this;
    const ends = [marks.feature, kind !== 'spec' && marks.spec, kind === 'worker' && marks.file].map(
      (mark) => mark && mark.keepChanges(),
    );
    const newApps = appsFromNow(this.dom.window.document);
    return () => {
      for (const end of ends) if (end) end();
      const apps = newApps();
      if (apps.length === 0) return;
      this.hasApp[kind === 'spec' ? 'spec' : 'file'] = true;
      for (const app of apps) this.ofFixtures.add(app);
      marks.feature = undefined;
      if (kind !== 'spec') marks.spec = undefined;
    };
  }

  private *aroundSpec(state: ExecutionState, proceed: () => Steps<void>): Steps<void> {
    const { marks } = this;
    this.hasApp = { file: this.hasApp.file ?? this.newApps().length > 0 };
    marks.spec = this.hasApp.file ? undefined : new PageMark(this.parts());
    const newApps = (this.newApps = appsFromNow(this.dom.window.document));
    yield* cleanUp(state, this.hooks.takeBeforeAll());
    yield* proceed();
    yield* this.leave(state, 'spec');
    if (this.hasApp.file) this.takeOut(newApps());
  }

  private *aroundAttempt(state: ExecutionState, proceed: () => Steps<void>): Steps<void> {
    this.hasApp.spec ??= this.newApps().length > 0;
    const ownApps = this.isSequence() ? undefined : appsFromNow(this.dom.window.document);
    this.marks.feature = this.isOneStory ? undefined : new PageMark(this.parts());
    this.timers.giveFramesOfEndedClocks();
    yield* cleanUp(state, [...this.hooks.takeBeforeAll(), ...this.hooks.beforeEach]);
    yield* proceed();
    // The code of a feature that timed out runs on, and may render into a later file's page.
    this.isSpent ||= state.abandoned;
    yield* this.leave(state, 'feature');
    if (ownApps && this.isOneStory) this.takeOut(ownApps());
  }

  /** Unmounting may call mocks and clear fake timers, so it comes before the releases. The reset comes after them. */
  private *leave(state: ExecutionState, kind: 'spec' | 'feature'): Steps<void> {
    const mark = this.marks[kind];
    this.marks[kind] = undefined;
    if (!mark) return;
    // What React has yet to render may throw, as after an action that has failed. Unmounting would lose that.
    for (let turn = 0; turn < 2 && this.hooks.afterEach.length > 0; turn++) yield nextMacrotask();
    yield* cleanUp(state, this.hooks.afterEach);
    state.setup.lifetime.onEnd({ label: 'the reset of the page', work: () => mark.restore() }, 'last');
  }

  /** They cannot be unmounted yet, but no later feature may find them. */
  private takeOut(apps: DomElement[]): void {
    const { body } = this.dom.window.document;
    for (const app of apps) if (app.parentNode === body && !this.ofFixtures.has(app)) app.remove();
  }

  /** A module that a feature imports runs only once in the file, so what its top level adds lasts as long. */
  private onEnd(work: () => unknown): void {
    const lifetime = ExecutionState.current()?.setup.lifetime;
    if (!lifetime || moduleBeingRun()) return;
    const owner = (this.isOneStory && lifetime.ofKind('spec')) || lifetime;
    owner.onEnd({ label: 'the reset of the page', work }, 'last');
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
