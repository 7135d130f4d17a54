// `FileReader` and `<form>` need jsdom's `Blob` and `FormData`. Node's `fetch` would send those as "[object Blob]".
import { Blob as NodeBlob, File as NodeFile } from 'node:buffer';
import { misuse } from '../core/problems.js';
import { attempt, isObject } from '../core/values.js';
import type { DomWindow } from './types.js';
import { wrapConstructor, wrapMethod } from './wrap.js';

interface DomBlob {
  type: string;
  name?: string;
  lastModified?: number;
}

/** Saved before jsdom's takes its place. */
const NodeFormData = FormData;

/** Where each version keeps `implForWrapper`, the only way to a blob's bytes that does not wait. */
const INTERNALS = ['./generated/idl/webidl2js-api.js', './generated/idl/utils.js', './jsdom/living/generated/utils.js'];

function bytesOf(blob: DomBlob, require: NodeJS.Require): Uint8Array<ArrayBuffer> {
  for (const path of INTERNALS) {
    const inner = attempt(() => require(path).implForWrapper(blob));
    if (inner?._bytes ?? inner?._buffer) return inner._bytes ?? inner._buffer;
  }
  return misuse("Tuvok cannot hand a Blob of this version of jsdom to Node. Use the Blob of 'node:buffer' here.");
}

export function acceptInNodesApis(window: DomWindow, require: NodeJS.Require): void {
  const [DomBlob, DomFormData] = [window.Blob as new () => DomBlob, window.FormData as typeof FormData];

  function forNode(value: unknown): unknown {
    if (value instanceof DomFormData) {
      const form = new NodeFormData();
      for (const [name, part] of value) form.append(name, forNode(part) as string);
      return form;
    }
    if (!(value instanceof DomBlob)) return value;
    const { name, type, lastModified } = value;
    const parts = [bytesOf(value, require)];
    return name === undefined ? new NodeBlob(parts, { type }) : new NodeFile(parts, name, { type, lastModified });
  }

  function withBodyForNode([input, init, ...rest]: unknown[]): unknown[] | undefined {
    const given = isObject(init) ? (init as RequestInit).body : undefined;
    const body = forNode(given);
    return body === given ? undefined : [input, { ...(init as object), body }, ...rest];
  }

  wrapMethod(globalThis, 'fetch', (fetch, self, args) => Reflect.apply(fetch, self, withBodyForNode(args) ?? args));
  wrapConstructor('Request', (args) => withBodyForNode(args) ?? args);
  wrapConstructor('Response', (args) => args.map((each, at) => (at === 0 ? forNode(each) : each)));
  wrapMethod(URL, 'createObjectURL', (create, self, args) => Reflect.apply(create, self, args.map(forNode)));
}
