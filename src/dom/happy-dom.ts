import { createRequire } from 'node:module';
import { attempt, isObject } from '../core/values.js';
import { DEFAULT_URL, type Dom, type DomWindow } from './types.js';
import { forwarding } from './wrap.js';

interface Library {
  GlobalWindow: new (options: object) => DomWindow & { happyDOM: { setURL(url: string): void; settings: object } };
  PropertySymbol: Record<string, symbol>;
}

interface History {
  items: object[];
  currentItem: object;
}

/** The history and the cookies belong to it. happy-dom has no public way to it from a window. */
interface Frame {
  page: { context: { cookieContainer: { clearCookies(): void } } };
  [history: symbol]: History | undefined;
}

/** Its `fetch` knows the page's address and cookies, and takes only its own classes. */
const IN_PLACE_OF_NODES = 'fetch Request Response Headers AbortController AbortSignal DOMException URL';

/** A storage would bind each method at its first use, and so go round a later patch of `Storage.prototype`. */
function followPrototype(storage: object): void {
  const prototype = Object.getPrototypeOf(storage) as object;
  for (const key of ['key', 'getItem', 'setItem', 'removeItem', 'clear']) {
    Object.defineProperty(storage, key, {
      value: forwarding(prototype, key, storage),
      writable: true,
      configurable: true,
    });
  }
}

export function openHappyDom(entry: string, options: object): Dom {
  const require = createRequire(entry);
  const { GlobalWindow, PropertySymbol } = require(entry) as Library;
  const window = new GlobalWindow({ url: DEFAULT_URL, ...options, console });
  const frame: Frame = new (require('./window/WindowBrowserContext.js').default)(window).getBrowserFrame();
  const ownKeys = new Set<string | symbol>(Object.values(PropertySymbol));
  [window.localStorage, window.sessionStorage].forEach(followPrototype);
  const { clipboard } = window.navigator as { clipboard: { write(items: []): Promise<void> } };
  const { settings } = window.happyDOM;
  return {
    window,
    settings: [settings, ...Object.values(settings).filter(isObject)],
    inPlaceOfNodes: IN_PLACE_OF_NODES.split(' '),
    isOwnKey: (key) => ownKeys.has(key),
    markHistory() {
      const history = frame[PropertySymbol.history];
      const [items, currentItem, { href }] = [history?.items?.slice(), history?.currentItem, window.location];
      return () => {
        if (window.location.href !== href) window.happyDOM.setURL(href);
        if (items) Object.assign(history!, { items: items.slice(), currentItem });
      };
    },
    clearClipboard: () => void clipboard.write([]),
    clearCookies: () => void attempt(() => frame.page.context.cookieContainer.clearCookies()),
  };
}
