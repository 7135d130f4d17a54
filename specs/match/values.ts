import { createHash, createSecretKey } from 'node:crypto';
import fc from 'fast-check';

export class Account {
  #cents: number;
  constructor(cents: number) {
    this.#cents = cents;
  }
  get cents() {
    return this.#cents;
  }
  deposit(cents: number) {
    this.#cents += cents;
  }
}

export class Word {
  #text: string;
  constructor(text: string) {
    this.#text = text;
  }
  equals(other: Word) {
    return this.#text.toLowerCase() === other.#text.toLowerCase();
  }
}

class Registry extends Map<number, number> {}

const KEY = Symbol('key');

function form(n: number) {
  const data = new FormData();
  data.append('n', String(n));
  return data;
}

function ring(n: number) {
  const node = { n, peers: new Set<object>() };
  node.peers.add(node).add({ back: node });
  return node;
}

const kept = [{ n: 1 }, { n: 2 }];

/** Each makes a new value, which holds something else for 1 than for 2. */
export const READABLE: Record<string, (n: number) => unknown> = {
  'array': (n) => [n],
  'holes': (n) => Object.assign([], { length: 3, [n]: undefined }),
  'a huge sparse array': (n) => Object.assign([], { 1e9: n }),
  'a property of an array': (n) => Object.assign([1], { n }),
  'a symbol key': (n) => ({ [KEY]: n }),
  'a getter': (n) => Object.defineProperty({}, 'n', { enumerable: true, get: () => n }),
  'no prototype': (n) => Object.assign(Object.create(null), { n }),
  'a cycle': ring,
  'Map value': (n) => new Map([['a', { n }]]),
  'Map key': (n) => new Map([[{ n }, 'a']]),
  'a subclass of Map': (n) => new Registry([[1, n]]),
  'a property of a Map': (n) => Object.assign(new Map(), { n }),
  'Set': (n) => new Set([{ n: 0 }, { n }]),
  'copies in a Set': (n) => new Set([{ n: 1 }, { n }, { n: 2 }]),
  'Date': (n) => new Date(n),
  'RegExp source': (n) => new RegExp(`${n}`),
  'RegExp flags': (n) => new RegExp('a', 'gi'[n - 1]),
  'RegExp position': (n) => Object.assign(/a/g, { lastIndex: n }),
  'Number': (n) => Object(n),
  'String': (n) => Object(`${n}`),
  'Boolean': (n) => Object(n === 1),
  'BigInt': (n) => Object(BigInt(n)),
  'Symbol': (n) => Object(Symbol.for(`${n}`)),
  'Float64Array': (n) => Float64Array.of(NaN, n),
  'Buffer': (n) => Buffer.from([n]),
  'ArrayBuffer': (n) => Uint8Array.of(n).buffer,
  'SharedArrayBuffer': (n) => new Uint8Array(new SharedArrayBuffer(1)).fill(n).buffer,
  'DataView': (n) => new DataView(Uint8Array.of(0, 1, 2).buffer, n, 1),
  'error message': (n) => new Error(`${n}`),
  'error class': (n) => new [TypeError, RangeError][n - 1]('a'),
  'error cause': (n) => new Error('a', { cause: { n } }),
  'error field': (n) => Object.assign(new Error('a'), { code: n }),
  'AggregateError': (n) => new AggregateError([new Error(`${n}`)]),
  'DOMException': (n) => new DOMException('a', ['AbortError', 'DataError'][n - 1]),
  'URL': (n) => new URL(`https://example.com/${n}`),
  'URLSearchParams': (n) => new URLSearchParams({ n: `${n}` }),
  'Headers': (n) => new Headers({ n: `${n}` }),
  'FormData': form,
  'Request': (n) => new Request('https://example.com', { headers: { n: `${n}` } }),
  'Response': (n) => new Response(null, { status: 200 + n }),
  'AbortSignal': (n) => AbortSignal.abort(n),
  'CustomEvent': (n) => new CustomEvent('a', { detail: n }),
  'TextDecoder': (n) => new TextDecoder(['utf-8', 'utf-16le'][n - 1]),
  'Intl.NumberFormat': (n) => new Intl.NumberFormat('en', { minimumFractionDigits: n }),
  'Intl.Locale': (n) => new Intl.Locale(['en', 'nl'][n - 1]),
  'WeakRef': (n) => new WeakRef(kept[n - 1]),
  'KeyObject': (n) => createSecretKey(Buffer.from([n])),
  'private fields and a getter': (n) => new Account(n),
  'private fields and equals': (n) => new Word(`word ${n}`),
};

/** Each makes a new value whose state cannot be read. */
export const UNREADABLE: Record<string, () => unknown> = {
  'function': () => () => 1,
  'Promise': () => Promise.resolve(1),
  'WeakMap': () => new WeakMap(),
  'WeakSet': () => new WeakSet(),
  'FinalizationRegistry': () => new FinalizationRegistry(Boolean),
  'array iterator': () => [1].values(),
  'Map iterator': () => new Map().keys(),
  'Headers iterator': () => new Headers().keys(),
  'URLSearchParams iterator': () => new URLSearchParams().keys(),
  'matchAll': () => 'a'.matchAll(/a/g),
  'segments': () => new Intl.Segmenter().segment('a'),
  'generator': function* () {},
  'async generator': async function* () {},
  'Blob': () => new Blob(['a']),
  'File': () => new File(['a'], 'a.txt'),
  'Response with a body': () => new Response('a'),
  'ReadableStream': () => new ReadableStream(),
  'WritableStream': () => new WritableStream(),
  'TextDecoderStream': () => new TextDecoderStream(),
  'EventTarget': () => new EventTarget(),
  'Hash': () => createHash('sha256'),
  'a pretended Date': () => Object.create(Date.prototype),
  'a pretended Map': () => Object.create(Map.prototype),
};

/** Few leaves, so that two random values are often equal or nearly so. Node tells -0 from 0, so there is none. */
const leaf = fc.constantFrom<unknown>(0, 1, NaN, '', '1', 1n, null, undefined);
const few = { maxLength: 3 };

export const { anyValue } = fc.letrec((tie) => {
  const inner = tie('anyValue');
  return {
    anyValue: fc.oneof(
      { maxDepth: 3 },
      leaf,
      fc.array(inner, few),
      fc.sparseArray(inner, few),
      fc.dictionary(fc.constantFrom('a', 'b', '0'), inner, { noNullPrototype: true }),
      fc.array(inner, few).map((items) => new Set(items)),
      fc.array(fc.tuple(inner, inner), few).map((entries) => new Map(entries)),
      fc.nat(1).chain((n) => fc.constantFrom(new Date(n), Object(n), Uint8Array.of(n), new RegExp(`${n}`))),
    ),
  };
});

/** A copy in which one leaf may be another, and whose collections are in reverse order. */
export function varied(value: unknown, changeAt: number) {
  let leaves = 0;
  function copy(part: any): unknown {
    if (part instanceof Set) return new Set([...part].map(copy).reverse());
    if (part instanceof Map) return new Map([...part].map(([key, item]) => [copy(key), copy(item)] as const).reverse());
    if (Array.isArray(part)) return part.map(copy);
    if (part?.constructor !== Object) return leaves++ === changeAt ? 1 : structuredClone(part);
    return Object.fromEntries(
      Object.entries(part)
        .map(([key, item]) => [key, copy(item)])
        .reverse(),
    );
  }
  return copy(value);
}
