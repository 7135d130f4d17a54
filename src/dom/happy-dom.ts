import { createRequire } from 'node:module';
import { attempt } from '../core/values.js';
import { DEFAULT_URL, type Dom, type DomWindow } from './types.js';

interface Library {
  GlobalWindow: new (options: object) => DomWindow & { happyDOM: { setURL(url: string): void } };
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
const IN_PLACE_OF_NODES =
  'Event EventTarget CustomEvent MessageEvent CloseEvent ErrorEvent WebSocket Blob File FormData ' +
  'fetch Request Response Headers AbortController AbortSignal DOMException URL';

export function openHappyDom(entry: string, options: object): Dom {
  const require = createRequire(entry);
  const { GlobalWindow, PropertySymbol } = require(entry) as Library;
  const window = new GlobalWindow({ url: DEFAULT_URL, ...options, console });
  const frame: Frame = new (require('./window/WindowBrowserContext.js').default)(window).getBrowserFrame();
  const ownKeys = new Set<string | symbol>(Object.values(PropertySymbol));
  return {
    window,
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
    clearCookies: () => void attempt(() => frame.page.context.cookieContainer.clearCookies()),
  };
}
