import { types } from 'node:util';
import { type ObjectKind, objectKindOf, ownValue } from '../../print/object-kind.js';
import type { Field } from '../../print/private-fields.js';

const READS_BEFORE_BATCH = 10;
const MOST_SEARCHED = 1_000_000;

function partsOf(object: object): unknown[] {
  if (Array.isArray(object)) return object;
  if (types.isSet(object) || types.isMap(object)) return [...object];
  return ArrayBuffer.isView(object) ? [] : Object.keys(object).map((key) => ownValue(object, key));
}

/**
 * Caches private fields during one comparison. After several instances of a class were read singly, the rest are read
 * at once.
 */
export class Batch {
  // Made when needed: most comparisons meet no private field.
  private known?: Map<object, Field[]>;
  private reads?: Map<ObjectKind, number>;

  constructor(private readonly roots: unknown[]) {}

  get(object: object): Field[] | undefined {
    return this.known?.get(object);
  }

  /** `readAll` gives the fields of the objects in order, as far as it can read them. */
  noteRead(objectKind: ObjectKind, readAll: (objects: object[]) => Field[][]): void {
    const reads = ((this.reads ??= new Map()).get(objectKind) ?? 0) + 1;
    this.reads.set(objectKind, reads);
    if (reads !== READS_BEFORE_BATCH) return;
    const instances = this.instancesOf(objectKind);
    readAll(instances).forEach((fields, at) => (this.known ??= new Map()).set(instances[at], fields));
  }

  private instancesOf(objectKind: ObjectKind): object[] {
    const found = new Set<object>([this.roots]);
    for (const object of found) {
      if (found.size > MOST_SEARCHED) break;
      for (const part of partsOf(object))
        if (typeof part === 'object' && part !== null && !types.isProxy(part)) found.add(part);
    }
    return [...found].filter((object) => objectKindOf(object) === objectKind);
  }
}
