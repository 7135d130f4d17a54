import { shared } from '../core/shared.js';
import { isObject } from '../core/values.js';
import type { Effect } from './effect.js';
import { isSpecification } from './specification.js';

const state = shared('directive effects', () => ({
  ofClasses: new WeakMap<object, Effect[]>(),
  ofMembers: new WeakMap<object, Map<string, Effect[]>>(),
  /** A standard decorator is not told its member's class. That is the next one to be defined. */
  withoutClass: [] as [member: string, Effect][],
}));

export const effectsOf = (type: object): Effect[] => state.ofClasses.get(type) ?? [];
export const directedMembers = (type: object): Map<string, Effect[]> | undefined => state.ofMembers.get(type);

/** JavaScript applies decorators from the bottom up. */
const adding = (list: Effect[], effect: Effect): Effect[] => (effect.nests ? [effect, ...list] : [...list, effect]);

/** Directs a member of the class or, without one, the class. By name, since another decorator may replace a method. */
export function give(type: object, member: string | undefined, effect: Effect): void {
  if (member === undefined) return void state.ofClasses.set(type, adding(effectsOf(type), effect));
  const members = directedMembers(type) ?? new Map<string, Effect[]>();
  state.ofMembers.set(type, members.set(member, adding(members.get(member) ?? [], effect)));
}

export function adoptEffects(type: object): void {
  for (const [member, effect] of state.withoutClass.splice(0)) give(type, member, effect);
}

const isContext = (value: unknown): value is DecoratorContext => isObject(value) && 'addInitializer' in value;

/** Whether these are the arguments of a decorator, standard or experimental, and not those that a user wrote. */
export function isDecorating(args: unknown[]): boolean {
  const [target, key] = args;
  if (isContext(key)) return true;
  if (typeof target === 'function' && isSpecification(target)) return args.length === 1 || args.length === 3;
  return args.length === 3 && isObject(target) && Object.hasOwn(target, 'constructor');
}

/**
 * The compiler applies those imported from 'tuvok'. This serves users' own, and aliases, as in `const slow =
 * tag('slow')`.
 */
export function decorate(effect: Effect, [target, key]: unknown[]): void {
  if (isContext(key) && key.kind !== 'class') state.withoutClass.push([String(key.name), effect]);
  else if (isContext(key) || key === undefined) give(target as object, undefined, effect);
  else give(typeof target === 'function' ? target : (target as object).constructor, String(key), effect);
}
