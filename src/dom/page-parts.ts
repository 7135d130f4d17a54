// What a page holds: its nodes, storage, cookies, address and handlers. Each part reads as a map, so that one change
// can be told from another.
import { attempt, descriptorOf } from '../core/values.js';
import type { Dom, DomElement, DomNode, DomStorage } from './types.js';

export type Values = Map<unknown, unknown>;

export interface Part {
  read(): Values;
  write(values: Values): void;
  /** Only its keys tell one state from another. */
  isKeyed?: true;
}

const ELEMENT_NODE = 1;
const SCROLLING = ['scrollTop', 'scrollLeft'];

const isElement = (node: DomNode): node is DomElement => node.nodeType === ELEMENT_NODE;

/** react-aria adds it once, and would go on announcing into one that is gone. */
const isLiveRegion = (node: DomNode): boolean => isElement(node) && node.getAttribute('data-live-announcer') !== null;

/** Such as the `<div id="root">` of a set-up file, which each feature fills. */
const isEmpty = (element: DomElement): boolean =>
  [...element.childNodes].every((node) => !isElement(node) && !node.textContent?.trim());

type Moves = Pick<DomNode, 'removeChild' | 'appendChild'>;

const childrenOf = (
  parent: DomNode,
  { removeChild, appendChild }: Moves,
  mayStay?: (node: DomNode) => boolean,
): Part => ({
  read: () => new Map([...parent.childNodes].map((node) => [node, true])),
  write(children): void {
    for (const node of Array.from(parent.childNodes))
      if (!children.has(node) && !mayStay?.(node)) removeChild.call(parent, node);
    const [wanted, found] = [
      [...children.keys()] as DomNode[],
      [...parent.childNodes].filter((node) => children.has(node)),
    ];
    const firstWrong = wanted.findIndex((node, at) => node !== found[at]);
    if (firstWrong >= 0) for (const node of wanted.slice(firstWrong)) appendChild.call(parent, node);
  },
});

const attributesOf = (element: DomElement): Part => ({
  read: () => new Map(element.getAttributeNames().map((name) => [name, element.getAttribute(name)])),
  write(values): void {
    for (const name of element.getAttributeNames()) if (!values.has(name)) element.removeAttribute(name);
    for (const [name, value] of values as Map<string, string>)
      if (element.getAttribute(name) !== value) element.setAttribute(name, value);
  },
});

const propertiesOf = (object: object, keys: string[]): Part => ({
  read: () => new Map(keys.map((key) => [key, attempt(() => Reflect.get(object, key))])),
  write(values): void {
    for (const [key, value] of values as Map<string, unknown>)
      attempt(() => Object.is(Reflect.get(object, key), value) || Reflect.set(object, key, value));
  },
});

/** Preact and lit-html keep what they have rendered in a property of its container, which may be the body. */
const rendererStateOf = (element: DomElement, isMark: (key: string) => boolean): Part => ({
  read: () => new Map(Object.keys(element).map((key) => [key, true])),
  write(keys): void {
    for (const key of Object.keys(element)) if (!keys.has(key) && !isMark(key)) Reflect.deleteProperty(element, key);
  },
});

/** The methods are taken now, since a spec may leave `Storage.prototype.setItem` replaced by one that throws. */
function itemsOf(storage: DomStorage): Part {
  const { key, getItem, setItem, clear } = Object.getPrototypeOf(storage) as DomStorage;
  return {
    read: () =>
      new Map(
        Array.from({ length: storage.length }, (_, at) => key.call(storage, at)!).map((name) => [
          name,
          getItem.call(storage, name),
        ]),
      ),
    write(values): void {
      if (storage.length > 0) clear.call(storage);
      for (const [name, value] of values as Map<string, string>) setItem.call(storage, name, value);
    },
  };
}

function cookiesOf({ window: { document }, clearCookies }: Dom): Part {
  const { get, set } = descriptorOf(document, 'cookie')!;
  return {
    read: () =>
      new Map(
        (get!.call(document) as string)
          .split('; ')
          .filter(Boolean)
          .map((cookie) => [cookie.split('=')[0], cookie]),
      ),
    write(cookies): void {
      clearCookies();
      for (const cookie of cookies.values()) set!.call(document, `${cookie}; path=/`);
    },
  };
}

const historyOf = ({ window, markHistory }: Dom): Part => ({
  isKeyed: true,
  read: () => new Map([[`${window.history.length} ${window.location.href}`, markHistory()]]),
  write: (values) => ([...values.values()].at(-1) as () => void)(),
});

const focusOf = ({ window: { document } }: Dom): Part => ({
  read: () => new Map([[document.activeElement, true]]),
  write(focused): void {
    const element = [...focused.keys()].at(-1) as DomElement | null | undefined;
    if (element !== document.activeElement) document.activeElement?.blur?.();
    if (element !== document.activeElement) element?.focus?.();
    if (document.getSelection()?.rangeCount) document.getSelection()!.removeAllRanges();
  },
});

const styleSheetsOf = ({ window: { document } }: Dom): Part => ({
  read: () => new Map(Array.from(document.adoptedStyleSheets ?? [], (sheet) => [sheet, true])),
  write(sheets): void {
    if (document.adoptedStyleSheets?.length || sheets.size > 0) document.adoptedStyleSheets = [...sheets.keys()];
  },
});

function handlerKeys(object: object): string[] {
  const keys: string[] = [];
  for (let owner = object; owner; owner = Object.getPrototypeOf(owner))
    keys.push(...Object.getOwnPropertyNames(owner).filter((key) => /^on[a-z]+$/.test(key)));
  return keys;
}

export interface Exceptions {
  /** A node of the head that later features need. */
  isPackagesStyle(node: DomNode): boolean;
  /** A property that goes only together with a package's listeners. */
  isMark(key: string): boolean;
}

/**
 * Gives a function that lists the parts, in the order of putting them back. `forwarded` are the window's properties.
 */
export function partsOf(dom: Dom, forwarded: string[], { isPackagesStyle, isMark }: Exceptions): () => Part[] {
  const { window } = dom;
  const { document } = window;
  const { documentElement, head, body } = document;
  // Taken now, since a spec of a download link often replaces them.
  const moves = { removeChild: body.removeChild, appendChild: body.appendChild };
  const ofContainer = (element: DomElement): Part[] => [
    childrenOf(element, moves, isLiveRegion),
    attributesOf(element),
    rendererStateOf(element, isMark),
  ];
  const fixed = [
    propertiesOf(window, forwarded),
    propertiesOf(document, handlerKeys(document)),
    ...[documentElement, body].map((element) => propertiesOf(element, [...handlerKeys(element), ...SCROLLING])),
    childrenOf(document, moves),
    ...[documentElement, body].flatMap(ofContainer),
    childrenOf(head, moves, isPackagesStyle),
    attributesOf(head),
    styleSheetsOf(dom),
    // A page without an origin has no storage.
    ...(attempt(() => [window.localStorage, window.sessionStorage].map(itemsOf)) ?? []),
    cookiesOf(dom),
    historyOf(dom),
    propertiesOf(window.history, ['scrollRestoration']),
  ];
  return () => {
    const current = document.body ?? body;
    const containers = [...current.childNodes].filter(isElement).filter(isEmpty);
    return [...fixed, ...[current === body ? [] : current, containers].flat().flatMap(ofContainer), focusOf(dom)];
  };
}
