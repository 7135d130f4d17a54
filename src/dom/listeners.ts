// The window, the document and its body outlive a file, so what listens to them must be taken off.
import { PROJECT, callerOf } from './callers.js';
import type { DomTarget, DomWindow, ListenerOptions } from './types.js';
import { ownerOf, wrapMethod } from './wrap.js';

interface Registration {
  target: object;
  type: string;
  listener: unknown;
  capture: boolean;
  caller: string | undefined;
  remove(): void;
}

/** Each marks the node that it listens to with such a property, and listens anew once that is gone. */
const MARKS: Record<string, RegExp> = {
  'react-dom': /^_reactListening/,
  'jquery': /^jQuery\d+$/,
  'd3-selection': /^__on$/,
  'solid-js': /^_\$DX_DELEGATE$/,
};
/** It marks the document too, and other objects with it. So its listeners last until all those are put back. */
const UNTIL_END_OF_FILE = '@testing-library/user-event';
/** Each listens for one subscription or one router that its caller has made, and never for all. */
const ON_BEHALF = [PROJECT, 'rxjs', 'react-router', '@remix-run/router', 'history', 'vue-router'];

export const isMark = (key: string): boolean => Object.values(MARKS).some((mark) => mark.test(key));

const isCapturing = (options: unknown): boolean =>
  Boolean(typeof options === 'object' ? (options as Exclude<ListenerOptions, boolean>)?.capture : options);

export interface Ends {
  /** Whether the code that is running will not run again, as a package's top level. What it adds then stays. */
  isLasting(): boolean;
  /** Has the work done when the running code's feature or class ends. */
  onEnd(work: () => unknown): void;
}

export class Listeners {
  private readonly registrations = new Set<Registration>();
  /** The targets that outlive a file, each with the packages that have marked it. */
  private readonly lasting: Map<unknown, Set<string>>;

  constructor(
    private readonly window: DomWindow,
    private readonly ends: Ends,
  ) {
    const { document } = window;
    this.lasting = new Map(
      [window, document, document.documentElement, document.head, document.body].map((target) => [target, new Set()]),
    );
    const { addEventListener, removeEventListener } = ownerOf(document, 'addEventListener') as DomTarget;

    const add = (original: Function, self: unknown, args: unknown[]): unknown => {
      const target = (self === globalThis ? window : self) as DomTarget;
      original.apply(target, args);
      if (!this.lasting.has(target)) return;
      const [type, listener, options] = args as [string, unknown, ListenerOptions];
      const capture = isCapturing(options);
      const remove = (): void => removeEventListener.call(target, type, listener, capture);
      const added = this.register({ target, type, listener, capture, caller: callerOf(add), remove });
      if (!added || typeof options !== 'object') return;
      const forget = (): unknown => this.registrations.delete(added);
      options?.signal?.addEventListener('abort', forget);
      if (options?.once) addEventListener.call(target, type, forget, { capture, once: true });
    };
    wrapMethod(document, 'addEventListener', add);
    wrapMethod(document, 'removeEventListener', (original, self, args) => {
      const target = (self === globalThis ? window : self) as DomTarget;
      original.apply(target, args);
      if (this.lasting.has(target))
        this.registrations.delete(this.find(target, args[0], args[1], isCapturing(args[2]))!);
    });

    const observe = (original: Function, self: unknown, args: unknown[]): void => {
      original.apply(self, args);
      const remove = (): void => (self as { disconnect(): void }).disconnect();
      if (this.lasting.has(args[0]))
        this.register({
          target: self as object,
          type: '',
          listener: self,
          capture: false,
          caller: callerOf(observe),
          remove,
        });
    };
    const observers = (window.MutationObserver as Function).prototype as object;
    wrapMethod(observers, 'observe', observe);
    wrapMethod(observers, 'disconnect', (original, self) => {
      original.call(self);
      this.registrations.delete(this.find(self, '', self, false)!);
    });
  }

  /** At the end of a file. Gives whether no package, and no module that is kept, can miss one of its listeners. */
  removeAll(keepsModules: boolean): boolean {
    const all = [...this.registrations];
    for (const each of all) this.remove(each);
    for (const packages of this.lasting.values()) packages.clear();
    return all.every(
      ({ caller = '' }) =>
        (ON_BEHALF.includes(caller) && !keepsModules) || Object.hasOwn(MARKS, caller) || caller === UNTIL_END_OF_FILE,
    );
  }

  private remove(registration: Registration): void {
    if (this.registrations.delete(registration)) registration.remove();
  }

  /** The first listener of such a package comes with its mark. All that follow on that target end with these two. */
  private endWithMark(target: object, caller: string): void {
    const packages = this.lasting.get(target);
    if (!packages || packages.size === packages.add(caller).size) return;
    this.ends.onEnd(() => {
      packages.delete(caller);
      for (const each of this.registrations) if (each.target === target && each.caller === caller) this.remove(each);
      const marked = target === this.window ? globalThis : target;
      for (const key of Object.getOwnPropertyNames(marked))
        if (MARKS[caller].test(key)) Reflect.deleteProperty(marked, key);
    });
  }

  private find(target: unknown, type: unknown, listener: unknown, capture: boolean): Registration | undefined {
    for (const each of this.registrations)
      if (each.listener === listener && each.target === target && each.type === type && each.capture === capture)
        return each;
    return undefined;
  }

  private register(added: Registration): Registration | undefined {
    const { target, type, listener, capture, caller } = added;
    if (!listener || !caller || this.ends.isLasting() || this.find(target, type, listener, capture)) return undefined;
    this.registrations.add(added);
    if (Object.hasOwn(MARKS, caller)) this.endWithMark(target, caller);
    // An observer must first hear of what a synchronous feature has changed.
    else if (ON_BEHALF.includes(caller)) this.ends.onEnd(async () => (await Promise.resolve(), this.remove(added)));
    return added;
  }
}
