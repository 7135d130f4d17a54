// The little of the DOM that Tuvok uses. TypeScript's own `dom` library would change the types of Node's globals.

export type ListenerOptions = boolean | { capture?: boolean; once?: boolean; signal?: AbortSignal } | null;

export interface DomTarget {
  addEventListener(type: string, listener: unknown, options?: ListenerOptions): void;
  removeEventListener(type: string, listener: unknown, options?: ListenerOptions): void;
  dispatchEvent(event: object): boolean;
}

export interface DomNode extends DomTarget {
  readonly childNodes: Iterable<DomNode> & { length: number };
  readonly parentNode: DomNode | null;
  readonly firstChild: DomNode | null;
  readonly nodeType: number;
  readonly textContent: string | null;
  appendChild(node: DomNode): void;
  removeChild(node: DomNode): void;
}

export interface DomElement extends DomNode {
  getAttributeNames(): string[];
  getAttribute(name: string): string | null;
  setAttribute(name: string, value: string): void;
  removeAttribute(name: string): void;
  querySelectorAll(selector: string): Iterable<DomElement>;
  readonly outerHTML: string;
  blur?(): void;
  focus?(): void;
  remove(): void;
}

export interface DomDocument extends DomNode {
  readonly documentElement: DomElement;
  readonly head: DomElement;
  readonly body: DomElement;
  readonly activeElement: DomElement | null;
  readonly defaultView: DomWindow | null;
  cookie: string;
  title: string;
  adoptedStyleSheets?: unknown[];
  createElement(name: string): DomElement;
  getSelection(): { rangeCount: number; removeAllRanges(): void } | null;
}

export interface DomStorage {
  readonly length: number;
  key(index: number): string | null;
  getItem(key: string): string | null;
  setItem(key: string, value: string): void;
  clear(): void;
}

export interface DomWindow extends DomTarget {
  readonly document: DomDocument;
  readonly localStorage: DomStorage;
  readonly sessionStorage: DomStorage;
  readonly location: { href: string };
  readonly history: { length: number; state: unknown; replaceState(state: unknown, title: string, url: string): void };
  readonly customElements: object;
  readonly ErrorEvent: new (type: string, init: object) => { defaultPrevented: boolean };
  [key: string]: unknown;
}

/** One library's window, and what only that library's own means can do to it. */
export interface Dom {
  window: DomWindow;
  /** Further globals that Node has too, and whose place this library's take. */
  inPlaceOfNodes?: string[];
  /** Whether the library keeps its own state under this key of a node. */
  isOwnKey(key: string | symbol): boolean;
  /** Gives the function that puts the address and the history back as they are now. */
  markHistory(): () => void;
  clearCookies(): void;
  clearClipboard?(): void;
  /** The library's settings, which a spec may change. */
  settings?: object[];
  /** Called once the window's properties are globals. */
  adaptGlobals?(): void;
}

export const DEFAULT_URL = 'http://localhost:3000/';
