import { loaderAccess, metaEnvs } from '../../core/modules.js';
import { onBehalfOf } from '../../core/own-work.js';
import type { EnvValues } from './env-values.js';

type Key = string | symbol;

/** The keys that code has changed, each with its property, or with none if it is deleted. */
export type EnvChanges = ReadonlyMap<Key, PropertyDescriptor | undefined>;

/** `import.meta.env`. A key follows its source, except while code has given it another value. */
export class EnvObject {
  readonly env: object;
  private readonly held: Record<Key, unknown> = {};
  private readonly changed = new Set<Key>();

  constructor(private readonly values: EnvValues) {
    const { held } = this;
    const reading = <Result>(key: Key, read: () => Result): Result => (this.follow(key), read());
    const changing = (key: Key, change: () => boolean): boolean => reading(key, change) && this.noteChange(key);
    this.env = new Proxy(held, {
      get: (_, key, receiver) => reading(key, () => Reflect.get(held, key, receiver)),
      has: (_, key) => reading(key, () => key in held),
      getOwnPropertyDescriptor: (_, key) => reading(key, () => Reflect.getOwnPropertyDescriptor(held, key)),
      ownKeys: () => (this.followAll(), Reflect.ownKeys(held)),
      defineProperty: (_, key, descriptor) => changing(key, () => Reflect.defineProperty(held, key, descriptor)),
      deleteProperty: (_, key) => changing(key, () => Reflect.deleteProperty(held, key)),
    });
    metaEnvs.add(this.env);
    // `console.log` looks behind a proxy.
    this.followAll();
  }

  changes(): EnvChanges {
    return new Map([...this.changed].map((key) => [key, Reflect.getOwnPropertyDescriptor(this.held, key)]));
  }

  /** Undoes all later changes. A patch is left to its own lifetime, which may be longer than a file. */
  restore(changes: EnvChanges): void {
    for (const key of new Set([...this.changed, ...changes.keys()])) {
      if (loaderAccess.isPatched?.(this.env, key)) continue;
      const descriptor = changes.get(key);
      if (descriptor) Reflect.defineProperty(this.held, key, descriptor);
      // What `Object.defineProperty` has added cannot always be deleted.
      else if (!Reflect.deleteProperty(this.held, key)) Reflect.set(this.held, key, undefined);
      if (changes.has(key)) this.changed.add(key);
      else this.changed.delete(key);
    }
  }

  private sourceOf(key: Key): unknown {
    return typeof key === 'string' ? onBehalfOf('tuvok', () => this.values.get(key)) : undefined;
  }

  private follow(key: Key): void {
    if (this.changed.has(key)) return;
    const value = this.sourceOf(key);
    if (value === undefined) Reflect.deleteProperty(this.held, key);
    else Reflect.set(this.held, key, value);
  }

  private followAll(): void {
    for (const key of new Set([...Object.keys(this.held), ...this.values.names()])) this.follow(key);
  }

  /** A key that gets its source's value back, as at the end of a patch, follows it again. */
  private noteChange(key: Key): true {
    const own = Reflect.getOwnPropertyDescriptor(this.held, key);
    const source = this.sourceOf(key);
    if (own ? source !== undefined && Object.is(own.value, source) : source === undefined) this.changed.delete(key);
    else this.changed.add(key);
    return true;
  }
}
