import { type ObjectKind } from '../print/object-kind.js';
import { fieldGettersOf } from '../print/field-getters.js';
import { standIns } from '../print/private-fields.js';

const originalOf = (standIn: object): object => standIns.get(standIn)!.original;

/**
 * A getter or method would throw on a copy, which has no private fields. So it is run on the original instead. A getter
 * that only returns a field gives the copied value.
 */
function forwarded({ get, value }: PropertyDescriptor, field: string | undefined): PropertyDescriptor {
  function read(this: object): unknown {
    const kept = standIns.get(this)!.fields.find(([name]) => name === field);
    return kept ? kept[1] : get!.call(originalOf(this));
  }
  function call(this: object, ...args: unknown[]): unknown {
    return Reflect.apply(value, originalOf(this), args);
  }
  return get ? { get: read, configurable: true } : { value: call, configurable: true };
}

const known = new WeakMap<ObjectKind, PropertyDescriptorMap>();

/** The getters and methods that a copy of an instance with private fields needs of its own. */
export function standInMembers(objectKind: ObjectKind): PropertyDescriptorMap {
  if (known.has(objectKind)) return known.get(objectKind)!;
  const members: PropertyDescriptorMap = Object.create(null);
  for (const prototype of objectKind.own.toReversed())
    for (const key of Reflect.ownKeys(prototype)) {
      const member = Object.getOwnPropertyDescriptor(prototype, key)!;
      if (key === 'constructor' || !(member.get || typeof member.value === 'function')) continue;
      members[key] = forwarded(member, fieldGettersOf(objectKind).find(({ get }) => get === member.get)?.field);
    }
  known.set(objectKind, members);
  return members;
}
