import { type Family } from '../explain/family.js';
import { fieldGettersOf } from '../explain/field-getters.js';
import { standIns } from '../explain/private-fields.js';

const originalOf = (standIn: object): object => standIns.get(standIn)!.original;

/** A member of the class would throw on a copy, which has no private fields. It runs on the original, as that is now. */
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

const known = new WeakMap<Family, PropertyDescriptorMap>();

/** The getters and methods that a copy of an instance with private fields needs of its own. */
export function standInMembers(family: Family): PropertyDescriptorMap {
  if (known.has(family)) return known.get(family)!;
  const members: PropertyDescriptorMap = Object.create(null);
  for (const prototype of family.own.toReversed())
    for (const key of Reflect.ownKeys(prototype)) {
      const member = Object.getOwnPropertyDescriptor(prototype, key)!;
      if (key === 'constructor' || !(member.get || typeof member.value === 'function')) continue;
      members[key] = forwarded(member, fieldGettersOf(family).find(({ get }) => get === member.get)?.field);
    }
  known.set(family, members);
  return members;
}
