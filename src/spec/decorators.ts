import { shared } from '../core/shared.js';
import { isObject } from '../core/values.js';
import { isSpecification } from './specification.js';

/** What the directives of a feature or a class say. */
export interface Directions {
  skips?: { when: unknown; reason: string }[];
  only?: boolean;
  pending?: string;
  timeout?: number;
  retries?: number;
  tags?: string[];
  dependsOn?: string[];
  soft?: boolean;
  title?: string;
  stepwise?: boolean;
  /** Directives that were written wrongly. They fail what they stand on, not the file. */
  faults?: string[];
}

const state = shared('directions', () => ({
  ofClasses: new WeakMap<object, Directions>(),
  ofMembers: new WeakMap<object, Map<string, Directions>>(),
  /** A standard decorator is not told its member's class. That is the next one to be defined. */
  homeless: [] as [member: string, Directions][],
}));

/** `inner` wins where only one can hold. */
export function combine(outer: Directions, inner: Directions): Directions {
  const combined = { ...outer, ...inner };
  for (const list of ['skips', 'tags', 'dependsOn', 'faults'] as const)
    if (outer[list] && inner[list]) Object.assign(combined, { [list]: [...outer[list], ...inner[list]] });
  return combined;
}

export const directionsOf = (type: object): Directions => state.ofClasses.get(type) ?? {};
export const directedMembers = (type: object): Map<string, Directions> | undefined => state.ofMembers.get(type);

/** Directs a member of the class or, without one, the class. By name, since another decorator may replace a method. */
export function give(type: object, member: string | undefined, directions: Directions): void {
  if (member === undefined) return void state.ofClasses.set(type, combine(directionsOf(type), directions));
  const members = directedMembers(type) ?? new Map<string, Directions>();
  state.ofMembers.set(type, members.set(member, combine(members.get(member) ?? {}, directions)));
}

export function adoptDirections(type: object): void {
  for (const [member, directions] of state.homeless.splice(0)) give(type, member, directions);
}

const isContext = (value: unknown): value is DecoratorContext => isObject(value) && 'addInitializer' in value;

/** Whether these are the arguments of a decorator, standard or experimental, and not those that a user wrote. */
export function isDecorating(args: unknown[]): boolean {
  const [target, key] = args;
  if (isContext(key)) return true;
  if (typeof target === 'function' && isSpecification(target)) return args.length === 1 || args.length === 3;
  return args.length === 3 && isObject(target) && Object.hasOwn(target, 'constructor');
}

/** The compiler applies the directives that it sees. This serves those behind a name of the user's, as in `const slow = tag('slow')`. */
export function decorate(directions: Directions, [target, key]: unknown[]): void {
  if (isContext(key) && key.kind !== 'class') state.homeless.push([String(key.name), directions]);
  else if (isContext(key) || key === undefined) give(target as object, undefined, directions);
  else give(typeof target === 'function' ? target : (target as object).constructor, String(key), directions);
}
