import { LINK } from '../../extensions/patch/inspector.js';
import { isReplaced } from '../../extensions/patch/slots.js';

type Key = string | symbol;
type Properties = Map<Key, PropertyDescriptor>;

/** What a spec file, or the code that it runs, is likely to add to or replace. */
const watchedObjects = (): object[] => [
  globalThis,
  Math,
  JSON,
  Date,
  Date.prototype,
  Object.prototype,
  Array.prototype,
  String.prototype,
  console,
];

/** Node keeps the values of these globals behind a setter, so an assignment leaves the property as it was. */
const BEHIND_SETTER = new Set<Key>(['Buffer', 'performance', 'process']);

function describe(owner: object, key: Key): PropertyDescriptor | undefined {
  const descriptor = Object.getOwnPropertyDescriptor(owner, key);
  if (descriptor?.set && owner === globalThis && BEHIND_SETTER.has(key)) descriptor.value = Reflect.get(owner, key);
  return descriptor;
}

function propertiesOf(owner: object): Properties {
  const properties: Properties = new Map(Reflect.ownKeys(owner).map((key) => [key, describe(owner, key)!]));
  // A look at `Response` makes Node load its `fetch`, which adds a global that it cannot do without.
  return Reflect.ownKeys(owner).length > properties.size ? propertiesOf(owner) : properties;
}

const isSame = (one: PropertyDescriptor | undefined, other: PropertyDescriptor | undefined): boolean =>
  one && other ? Object.is(one.value, other.value) && one.get === other.get : one === other;

function put(owner: object, key: Key, descriptor: PropertyDescriptor | undefined): boolean {
  if (!descriptor) return Reflect.deleteProperty(owner, key);
  if (!descriptor.set || !('value' in descriptor)) return Reflect.defineProperty(owner, key, descriptor);
  const { value, ...accessor } = descriptor;
  return Reflect.defineProperty(owner, key, accessor) && Reflect.set(owner, key, value);
}

/** The properties of one object, as they are to be at the start of each file. */
class SavedObject {
  private readonly saved: Properties;
  private readonly ofSetUp = new Map<Key, PropertyDescriptor | undefined>();

  constructor(
    private readonly owner: object,
    private readonly isIgnored?: (key: Key) => boolean,
  ) {
    this.saved = propertiesOf(owner);
  }

  /** A patch is undone by its own lifetime, which may be longer than a file. */
  changedKeys(): Key[] {
    const { owner, saved } = this;
    const keys = Reflect.ownKeys(owner);
    const changed = keys.filter((key) => !isSame(saved.get(key), describe(owner, key)));
    if (changed.length > 0 || keys.length !== saved.size)
      changed.push(...[...saved.keys()].filter((key) => !Object.hasOwn(owner, key)));
    return changed.filter((key) => !isReplaced(owner, key) && !this.isIgnored?.(key));
  }

  keepChanges(): () => void {
    const { owner } = this;
    const earlier = new Map(this.changedKeys().map((key) => [key, describe(owner, key)]));
    return () => {
      for (const key of this.changedKeys())
        if (!earlier.has(key) || !isSame(earlier.get(key), describe(owner, key))) this.accept(key);
    };
  }

  private accept(key: Key): void {
    const descriptor = describe(this.owner, key);
    if (descriptor) this.saved.set(key, descriptor);
    else this.saved.delete(key);
  }

  /** Notes what the set-up files have changed. What they changed last time, and not now, is changed again. */
  afterSetUp(): void {
    const { owner, ofSetUp } = this;
    const changed = this.changedKeys();
    for (const [key, descriptor] of ofSetUp)
      if (!changed.includes(key) && !isReplaced(owner, key)) put(owner, key, descriptor);
    for (const key of changed) ofSetUp.set(key, describe(owner, key));
  }

  /** Gives whether it could. */
  restore(): boolean {
    let isWhole = true;
    for (const key of this.changedKeys()) {
      if (put(this.owner, key, this.saved.get(key))) continue;
      // After `Object.defineProperty(globalThis, 'matchMedia', { value, writable: true })` it cannot be deleted.
      // Under a new symbol, a library has made its own state so on purpose.
      const isLibrarys = typeof key === 'symbol' && !this.saved.has(key);
      if (!isLibrarys && !Reflect.defineProperty(this.owner, key, { value: this.saved.get(key)?.value }))
        isWhole = false;
      this.accept(key);
    }
    return isWhole;
  }
}

/** The globals and the environment, to be put back after a file that had modules of its own. */
export class GlobalState {
  private readonly env = process.env;
  private readonly objects: SavedObject[];

  /** `more` are further objects to put back, apart from the keys that their library needs. */
  constructor(more: object[] = [], isIgnored?: (key: Key) => boolean) {
    const usual = [...watchedObjects(), this.env].map((owner) => new SavedObject(owner, (key) => key === LINK));
    this.objects = [...usual, ...more.map((owner) => new SavedObject(owner, isIgnored))];
  }

  /** What changes from now until the returned function is called is not undone. */
  keepChanges(): () => void {
    const ends = this.objects.map((object) => object.keepChanges());
    return () => ends.forEach((end) => end());
  }

  /**
   * A package that a set-up file has switched on, such as an interceptor of `fetch`, may not do its work a second time.
   */
  afterSetUp(): void {
    for (const object of this.objects) object.afterSetUp();
  }

  /** Gives whether all is as it was. */
  restore(): boolean {
    if (process.env !== this.env && !isReplaced(process, 'env')) process.env = this.env;
    return this.objects.filter((object) => !object.restore()).length === 0;
  }
}
