// What a page holds: its nodes, storage, cookies, address and handlers.
import { attempt, descriptorOf } from '../core/values.js';
import type { Dom, DomElement, DomNode, DomStorage } from './types.js';

type Undo = () => void;

const ELEMENT_NODE = 1;

function markChildren(parent: DomNode, mayStay: (node: DomNode) => boolean): Undo {
  const children = [...parent.childNodes];
  return () => {
    for (const node of Array.from(parent.childNodes))
      if (!children.includes(node) && !mayStay(node)) parent.removeChild(node);
    let next: DomNode | null = null;
    for (const node of children.toReversed()) {
      if (node.parentNode !== parent) parent.insertBefore(node, next);
      next = node;
    }
  };
}

function markAttributes(element: DomElement): Undo {
  const saved = new Map(element.getAttributeNames().map((name) => [name, element.getAttribute(name)!]));
  return () => {
    for (const name of element.getAttributeNames()) if (!saved.has(name)) element.removeAttribute(name);
    for (const [name, value] of saved) if (element.getAttribute(name) !== value) element.setAttribute(name, value);
  };
}

function markValues(object: object, keys: string[]): Undo {
  const values = keys.map((key) => attempt(() => Reflect.get(object, key)));
  return () =>
    keys.forEach((key, at) =>
      attempt(() => Object.is(Reflect.get(object, key), values[at]) || Reflect.set(object, key, values[at])),
    );
}

/** The methods are taken now, since a spec may leave `Storage.prototype.setItem` replaced by one that throws. */
function storageMarker(storage: DomStorage): () => Undo {
  const { key, getItem, setItem, clear } = storage;
  return () => {
    const names = Array.from({ length: storage.length }, (_, at) => key.call(storage, at)!);
    const values = names.map((name) => getItem.call(storage, name)!);
    return () => {
      if (storage.length > 0) clear.call(storage);
      names.forEach((name, at) => setItem.call(storage, name, values[at]));
    };
  };
}

function markCookies({ window: { document }, clearCookies }: Dom, accessor: PropertyDescriptor): Undo {
  const cookies = (accessor.get!.call(document) as string).split('; ').filter(Boolean);
  return () => {
    clearCookies();
    for (const cookie of cookies) accessor.set!.call(document, `${cookie}; path=/`);
  };
}

function handlerKeys(object: object): string[] {
  const keys: string[] = [];
  for (let owner = object; owner; owner = Object.getPrototypeOf(owner))
    keys.push(...Object.getOwnPropertyNames(owner).filter((key) => /^on[a-z]+$/.test(key)));
  return keys;
}

/**
 * Gives a function that marks the page's state, and gives the function that puts it back. `forwarded` are the window's
 * plain properties. `mayStay` are the nodes that later features need.
 */
export function pageMarker(dom: Dom, forwarded: string[], mayStay: (node: DomNode) => boolean): () => Undo {
  const { window } = dom;
  const { document } = window;
  const { documentElement, head, body } = document;
  const frame = [documentElement, head, body];
  const withHandlers = [document, documentElement, body].map((node) => [node, handlerKeys(node)] as const);
  const storages = attempt(() => [window.localStorage, window.sessionStorage].map(storageMarker)) ?? [];
  const cookie = descriptorOf(document, 'cookie')!;
  const never = (): boolean => false;

  return () => {
    // Such as the `<div id="root">` of a set-up file, which each feature fills.
    const containers = [...body.childNodes].filter((node) => node.nodeType === ELEMENT_NODE && !node.firstChild);
    const focused = document.activeElement;
    const undoes = [
      markValues(window, forwarded),
      ...withHandlers.map(([node, keys]) => markValues(node, keys)),
      () => void (document.activeElement === focused || document.activeElement?.blur?.()),
      () => void (document.getSelection()?.rangeCount && document.getSelection()!.removeAllRanges()),
      ...[document, documentElement, body, ...containers].map((node) => markChildren(node, never)),
      markChildren(head, mayStay),
      ...[...frame, ...(containers as DomElement[])].map(markAttributes),
      ...storages.map((mark) => mark()),
      markCookies(dom, cookie),
      dom.markHistory(),
    ];
    return () => undoes.forEach((undo) => undo());
  };
}
