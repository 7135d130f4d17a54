// A DOM catches what a listener throws, and only logs it. Here it fails the feature.
import type { EventEmitter } from 'node:events';
import { callersOf } from '../check/call-sites.js';
import { attempt, isObject } from '../core/values.js';
import type { DomDocument, DomWindow } from './types.js';
import { wrapMethod } from './wrap.js';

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
  const event = new window.ErrorEvent('error', { error, message, cancelable: true });
  // What `dispatchEvent` gives would be no answer if a spec has patched it.
  return (window.dispatchEvent(event), !event.defaultPrevented);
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
  guardListenersWithoutWindow(window, report);
}

interface JsdomTarget {
  _globalObject: unknown;
  _ownerDocument?: { _defaultView: unknown };
}

/**
 * Before version 31, jsdom finds the window through a target's document. So it drops what the listener of a
 * `FileReader`, of a parsed document or of `new EventTarget()` throws.
 */
function guardListenersWithoutWindow(window: DomWindow, report: Report): void {
  const ofWindow = Reflect.get(window, symbolNamed(window, 'impl') ?? '') as JsdomTarget | undefined;
  if (!ofWindow) return;
  wrapMethod(ofWindow, 'addEventListener', (add, self, [type, listener, ...rest]) => {
    const target = self as JsdomTarget;
    const isDropped = (): boolean =>
      target !== ofWindow && target._globalObject === ofWindow._globalObject && !target._ownerDocument?._defaultView;
    if (typeof listener !== 'function') return add.call(self, type, listener, ...rest);
    function apply(callback: Function, receiver: unknown, args: unknown[]): void {
      try {
        callback.apply(receiver, args);
      } catch (error) {
        if (!isDropped()) throw error;
        if (isUnhandledBy(window, error)) report(error);
      }
    }
    return add.call(self, type, new Proxy(listener, { apply }), ...rest);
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
