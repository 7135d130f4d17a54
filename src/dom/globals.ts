// Makes `globalThis` the window, as it is in a browser: `window.x = 1` and `x` are one variable.
import { attempt, isObject } from '../core/values.js';
import type { Dom, DomWindow } from './types.js';
import { forwarding, ownerOf, setGlobal, wrapConstructor, wrapMethod } from './wrap.js';

const ITSELF = ['window', 'self', 'top', 'parent', 'frames'];
/** Node has these too, or newer Nodes do. */
const ALWAYS_THE_WINDOWS = (
  'navigator Navigator localStorage sessionStorage Storage ' +
  'Event EventTarget CustomEvent MessageEvent CloseEvent ErrorEvent WebSocket Blob File FormData'
).split(' ');
const OF_EVENT_TARGET = ['addEventListener', 'removeEventListener', 'dispatchEvent'];

/** `innerWidth`, `onresize` and the like, which the window itself reads. */
function forward(window: DomWindow, key: string): void {
  const set = (value: unknown): void => {
    const isReplacement = key === 'location' && typeof value !== 'string';
    if (isReplacement || !Reflect.set(window, key, value)) setGlobal(key, value);
  };
  Reflect.defineProperty(globalThis, key, { get: () => window[key], set, configurable: true });
}

/** Events name the library's own window object, and take no other as their `view`. */
function standForWindowInEvents(window: DomWindow, classes: string[]): void {
  const inward = (value: unknown): unknown => (value === globalThis ? window : value);
  const outward = (value: unknown): unknown => (value === window ? globalThis : value);
  const { Event, UIEvent } = window as unknown as Record<string, Function>;
  for (const [type, key] of [
    [Event, 'target'],
    [Event, 'currentTarget'],
    [UIEvent, 'view'],
  ] as const) {
    const owner = ownerOf(type.prototype, key);
    const { get, ...rest } = Object.getOwnPropertyDescriptor(owner, key) ?? {};
    // happy-dom keeps `view` in a field, and takes any object there.
    if (!get) continue;
    Object.defineProperty(owner, key, {
      ...rest,
      get(): unknown {
        return outward(get.call(this));
      },
    });
  }
  if (!('view' in UIEvent.prototype)) return;
  for (const name of classes) {
    const { prototype } = window[name] as Function;
    if (prototype !== UIEvent.prototype && !(prototype instanceof UIEvent)) continue;
    wrapConstructor(name, (args) =>
      args.map((init) =>
        isObject(init) && 'view' in init && init.view === globalThis
          ? Object.create(init, { view: { value: window } })
          : init,
      ),
    );
    if (Object.hasOwn(prototype, `init${name}`))
      wrapMethod(prototype, `init${name}`, (init, self, args) => Reflect.apply(init, self, args.map(inward)));
  }
}

export interface WindowGlobals {
  /** The names of the window's classes. */
  classes: string[];
  /** The properties whose values stay in the library's window. */
  forwarded: string[];
}

export function exposeWindow({ window, inPlaceOfNodes = [] }: Dom): WindowGlobals {
  const taken = new Set([...inPlaceOfNodes, ...ALWAYS_THE_WINDOWS]);
  const exposed: WindowGlobals = { classes: [], forwarded: [] };
  for (const key of Object.getOwnPropertyNames(window)) {
    if (key.startsWith('_') || ITSELF.includes(key) || (key in globalThis && !taken.has(key))) continue;
    // `localStorage` throws on a page without an origin.
    const value = attempt(() => window[key]);
    if (key === 'location') forward(window, key);
    else if (!isObject(value)) {
      forward(window, key);
      exposed.forwarded.push(key);
    } else if (typeof value === 'function' && /^[a-z]/.test(key)) setGlobal(key, value.bind(window));
    else {
      setGlobal(key, value);
      if (typeof value === 'function' && value.prototype) exposed.classes.push(key);
    }
  }
  for (const key of OF_EVENT_TARGET) setGlobal(key, forwarding(ownerOf(window.document, key), key, window));
  for (const key of ITSELF) setGlobal(key, globalThis);
  Object.defineProperty(window.document, 'defaultView', { get: () => globalThis, configurable: true });
  const { Window, EventTarget } = window as unknown as Record<string, Function>;
  for (const type of [Window, EventTarget])
    Object.defineProperty(type, Symbol.hasInstance, {
      configurable: true,
      value(this: Function, value: unknown): boolean {
        return Function.prototype[Symbol.hasInstance].call(this, value === globalThis ? window : value);
      },
    });
  standForWindowInEvents(window, exposed.classes);
  return exposed;
}
