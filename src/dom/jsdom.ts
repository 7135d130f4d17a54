import type { EventEmitter } from 'node:events';
import { createRequire } from 'node:module';
import { attempt } from '../core/values.js';
import { acceptInNodesApis } from './jsdom-bodies.js';
import { DEFAULT_URL, type Dom, type DomWindow, type ListenerOptions } from './types.js';
import { acceptInstancesOf, wrapMethod } from './wrap.js';

interface Library {
  JSDOM: new (html: string, options: object) => { window: DomWindow; cookieJar: { removeAllCookiesSync(): void } };
  VirtualConsole: new () => EventEmitter;
}

/** jsdom has no public way to shorten its history. */
interface SessionHistory {
  _entries: object[];
  _currentIndex: number;
  clearHistoryTraversalTasks(): void;
}

function markHistory(window: DomWindow): () => void {
  const session = window._sessionHistory as SessionHistory | undefined;
  const [entries, index] = [session?._entries?.slice(), session?._currentIndex];
  const [{ state }, { href }] = [window.history, window.location];
  return () => {
    if (session && entries) {
      attempt(() => session.clearHistoryTraversalTasks());
      Object.assign(session, { _entries: entries.slice(), _currentIndex: index });
    }
    if (window.location.href !== href || window.history.state !== state) window.history.replaceState(state, '', href);
  };
}

/** `fetch` is Node's, so `AbortController` is too. jsdom would refuse its signals. */
function acceptNodesSignals(window: DomWindow): void {
  wrapMethod(window, 'addEventListener', (add, self, [type, listener, options]) => {
    const { signal, ...rest } = (typeof options === 'object' && (options as Exclude<ListenerOptions, boolean>)) || {};
    if (!(signal instanceof AbortSignal)) return add.call(self, type, listener, options);
    if (signal.aborted) return undefined;
    add.call(self, type, listener, rest);
    const target = (self ?? window) as DomWindow;
    return signal.addEventListener('abort', () => target.removeEventListener(type as string, listener, rest));
  });
}

export function openJsdom(entry: string, options: object): Dom {
  const require = createRequire(entry);
  const { JSDOM, VirtualConsole } = require(entry) as Library;
  const virtualConsole = new VirtualConsole();
  // Such as "Not implemented: window.scrollTo". An exception fails the feature instead.
  virtualConsole.on('jsdomError', ({ type, message }: Error & { type?: string }) => {
    if (!type?.startsWith('unhandled')) console.error(message);
  });
  const { html = '<!DOCTYPE html>', ...rest } = options as { html?: string };
  const { window, cookieJar } = new JSDOM(html, { url: DEFAULT_URL, pretendToBeVisual: true, ...rest, virtualConsole });
  return {
    window,
    isOwnKey: () => false,
    markHistory: () => markHistory(window),
    clearCookies: () => cookieJar.removeAllCookiesSync(),
    adaptGlobals() {
      acceptNodesSignals(window);
      // Node's `fetch` and jsdom each throw their own.
      acceptInstancesOf(DOMException, window.DOMException as Function);
      acceptInNodesApis(window, require);
    },
  };
}
