import { type ObjectKind, objectKindOf, ownValue, prototypesOf } from './object-kind.js';
import { readInherited } from './inherited.js';
import { quote } from './quote.js';

export interface DomNode {
  nodeType: number;
  nodeName: string;
  nodeValue: string | null;
  isConnected: boolean;
  outerHTML?: string;
  childNodes: Iterable<DomNode>;
  textContent: string | null;
  parentElement: DomNode | null;
  body?: DomNode | null;
  isEqualNode(other: DomNode): boolean;
  cloneNode(deep: boolean): DomNode;
  getAttribute?(name: string): string | null;
  querySelectorAll?(selectors: string): Iterable<DomNode>;
}

const [ATTRIBUTE, DOCUMENT, FRAGMENT] = [2, 9, 11];

const domKinds = new WeakMap<ObjectKind, boolean>();

/** Whether an object is a DOM node, from jsdom, happy-dom or a browser. */
export function isDomNode(object: object, objectKind: ObjectKind = objectKindOf(object)): object is DomNode {
  if (!domKinds.has(objectKind))
    domKinds.set(
      objectKind,
      prototypesOf(object).some((each) => typeof ownValue(each, 'isEqualNode') === 'function'),
    );
  return domKinds.get(objectKind)!;
}

/** A `NodeList`, an `HTMLCollection` or a class list. */
export function isDomList(object: object): object is Iterable<unknown> {
  const isDeclared = (key: string, as: keyof PropertyDescriptor): boolean =>
    prototypesOf(object).some((each) => typeof Object.getOwnPropertyDescriptor(each, key)?.[as] === 'function');
  return isDeclared('item', 'value') && isDeclared('length', 'get') && Symbol.iterator in object;
}

/** A form control's current value or checked state, which its markup does not show. */
function formState(control: DomNode): string {
  if (!/^(INPUT|TEXTAREA|SELECT)$/.test(control.nodeName)) return '';
  const [value, checked, type] = ['value', 'checked', 'type'].map((key) => readInherited(control, key));
  if (type === 'checkbox' || type === 'radio') return checked ? ' (checked)' : ' (not checked)';
  return (value ?? '') === (control.getAttribute!('value') ?? '') ? '' : ` (value ${quote(String(value), 60)})`;
}

export function markupOf(node: DomNode): string {
  const { nodeType, nodeName, nodeValue } = node;
  const outerHTML = readInherited(node, 'outerHTML');
  if (typeof outerHTML === 'string') return outerHTML + formState(node);
  if (nodeType === ATTRIBUTE) return `${Reflect.get(node, 'name')}=${JSON.stringify(Reflect.get(node, 'value'))}`;
  if (nodeType !== DOCUMENT && nodeType !== FRAGMENT) return `${nodeName} ${quote(nodeValue ?? '')}`;
  const children = node.body ? [node.body] : [...node.childNodes];
  const markup = children.map((child) => child.outerHTML ?? child.nodeValue).join('');
  return `${nodeType === DOCUMENT ? '#document' : '#document-fragment'} ${markup}`.trimEnd();
}
