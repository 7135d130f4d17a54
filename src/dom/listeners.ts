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

/** Each marks the node that it listens to, and listens anew once that mark is gone. */
const LISTEN_AGAIN = ['react-dom', '@testing-library/user-event', 'solid-js', 'jquery'];

const isCapturing = (options: unknown): boolean =>
  Boolean(typeof options === 'object' ? (options as Exclude<ListenerOptions, boolean>)?.capture : options);

export interface Ends {
  /** Whether the code that is running will not run again, as a package's top level. What it adds then stays. */
  isLasting(): boolean;
  /** Has the work done when the running code's feature or class ends. */
  onEnd(work: () => void): void;
}

export class Listeners {
  private readonly registrations = new Set<Registration>();
  private readonly lasting: Set<unknown>;

  constructor(
    window: DomWindow,
    private readonly ends: Ends,
  ) {
    const { document } = window;
    this.lasting = new Set([window, document, document.documentElement, document.head, document.body]);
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

  /** At the end of a file. Gives whether no package can miss one of its listeners. */
  removeAll(): boolean {
    const all = [...this.registrations];
    this.registrations.clear();
    for (const { remove } of all) remove();
    return all.every(({ caller }) => caller === PROJECT || LISTEN_AGAIN.includes(caller!));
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
    if (caller === PROJECT) this.ends.onEnd(() => this.registrations.delete(added) && added.remove());
    return added;
  }
}
