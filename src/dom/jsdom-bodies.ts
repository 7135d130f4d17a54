// `FileReader` and `<form>` need jsdom's `Blob` and `FormData`. Node's `fetch` would send those as "[object Blob]".
import { Blob as NodeBlob, File as NodeFile } from 'node:buffer';
import { misuse } from '../core/problems.js';
import { attempt, isObject } from '../core/values.js';
import { callerOf } from './callers.js';
import type { DomWindow } from './types.js';
import { acceptInstancesOf, inheritsFrom, setGlobal, wrapConstructor, wrapMethod } from './wrap.js';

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
    if (inheritsFrom(DomFormData, value)) {
      const form = new NodeFormData();
      for (const [name, part] of value) form.append(name, forNode(part) as string);
      return form;
    }
    if (!inheritsFrom(DomBlob, value)) return value;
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
  wrapConstructor('Request', (args) => {
    const [input, ...rest] = withBodyForNode(args) ?? args;
    const isRelative = typeof input === 'string' && !URL.canParse(input) && URL.canParse(input, window.location.href);
    return args.length === 0 ? args : [isRelative ? new URL(input, window.location.href) : input, ...rest];
  });
  wrapConstructor('Response', (args) => args.map((each, at) => (at === 0 ? forNode(each) : each)));
  wrapMethod(URL, 'createObjectURL', (create, self, args) => Reflect.apply(create, self, args.map(forNode)));

  // `request.formData()` makes its files with the global `File`, and then insists that they are Node's.
  const DomFile = window.File as new () => DomBlob;
  function construct(type: Function, args: unknown[], wanted: Function): object {
    const isForNode = callerOf(construct) === undefined;
    return isForNode ? Reflect.construct(NodeFile, args) : Reflect.construct(type, args, wanted);
  }
  const File = new Proxy(DomFile, { construct });
  Reflect.defineProperty(DomFile.prototype, 'constructor', { value: File });
  setGlobal('File', File);
  acceptInstancesOf(DomFile, NodeFile);
  acceptInstancesOf(DomBlob, NodeBlob);
  acceptInstancesOf(DomFormData, NodeFormData);
}
