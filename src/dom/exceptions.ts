// A DOM catches what a listener throws, and only logs it. Here it fails the feature.
import type { EventEmitter } from 'node:events';
import { callersOf } from '../check/call-sites.js';
import { attempt, isObject } from '../core/values.js';
import type { DomDocument, DomWindow } from './types.js';

export type Report = (error: unknown) => void;

const watched = new WeakSet<object>();

/**
 * In development, React 18 calls components from an event, in place of `try`. It catches what they throw, and hands it
 * to an error boundary or throws it again.
 */
function isCaughtByReact(): boolean {
  const names = callersOf(isCaughtByReact, 16).map((site) => site.getFunctionName() ?? '');
  const dispatch = names.indexOf('dispatchEvent');
  return (
    dispatch >= 0 &&
    names.slice(dispatch).find((name) => !/^(?:dispatchEvent|#\w+|)$/.test(name)) === 'invokeGuardedCallbackDev'
  );
}

/** As in a browser, a listener for `error` on the window has handled it if it calls `preventDefault()`. */
export function isUnhandledBy(window: DomWindow, error: unknown): boolean {
  const message = attempt(() => String((error as Error).message ?? error));
  return window.dispatchEvent(new window.ErrorEvent('error', { error, message, cancelable: true }));
}

function symbolNamed(object: object | null, name: string): symbol | undefined {
  if (!object) return undefined;
  const own = Object.getOwnPropertySymbols(object).find(({ description }) => description === name);
  return own ?? symbolNamed(Object.getPrototypeOf(object), name);
}

function watchJsdom(window: DomWindow, report: Report): void {
  const settings = window._settings as { virtualConsole?: unknown } | undefined;
  const virtualConsole = (window._virtualConsole ?? settings?.virtualConsole) as EventEmitter | undefined;
  if (!virtualConsole) return;
  virtualConsole.on('jsdomError', (error: Error & { type?: string; detail?: unknown }) => {
    if (error.type?.startsWith('unhandled')) report('detail' in error ? error.detail : error.cause);
  });
  // jsdom 26 finds the window through this property, and without one drops what a listener of `new EventTarget()` throws.
  const { prototype } = window.EventTarget as Function;
  Reflect.defineProperty(prototype, '_ownerDocument', {
    value: { _defaultView: window },
    writable: true,
    configurable: true,
  });
}

function watchHappyDom(document: DomDocument, report: Report): void {
  const window = Reflect.get(document, symbolNamed(document, 'window') ?? '') as DomWindow | undefined;
  const dispatchError = window && symbolNamed(window, 'dispatchError');
  if (dispatchError)
    Reflect.set(window, dispatchError, (error: unknown) => isUnhandledBy(window, error) && report(error));
}

/** For the DOM that `document` belongs to, whoever made it. A second call does nothing. */
export function watchExceptions(document: unknown, report: Report): void {
  if (!isObject(document) || watched.has(document)) return;
  watched.add(document);
  const reportUncaught: Report = (error) => void (isCaughtByReact() || report(error));
  // It may also be a stand-in, such as `{ title: '' }`.
  attempt(() => watchJsdom((document as DomDocument).defaultView!, reportUncaught));
  attempt(() => watchHappyDom(document as DomDocument, reportUncaught));
}
