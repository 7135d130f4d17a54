import { shared } from '../core/shared.js';
import type { SiteTable } from '../core/site-table.js';
import { isObject } from '../core/values.js';
import type { Answer } from './answers.js';

export interface MockState {
  name: string;
  /** Its name was given to `mock()`, so its variable does not rename it. */
  named: boolean;
  /** What a spy calls. */
  real?: object;
  /** Of the class that a mock stands for. */
  prototype?: object;
  /** What the compiler knows of a mock's type: that it is a plain function, or only that it is called as one. */
  shape?: 'function' | 'callable';
  /** The controller of the feature that made it. */
  home?: { isFeature: boolean };
  /** For a mock that stands in the place of real functions, or of a module. */
  replacement?: Replacement;
  /** Its methods have mocks as their members: `db.order.count`. */
  nests?: boolean;
  /** The getters of its class that a line reaches through. They give mocks, where others give `undefined`. */
  reached?: Set<Key>;
  /** For a nested mock, the member whose members it has. */
  holder?: Member;
  /** What `m._` covers besides the mock's own calls. With the key `ANY`, that is a whole other mock. */
  parts?: Member[];
  /** It stands for a CommonJS module, whose default import is the module itself. */
  isOwnDefault?: boolean;
}

/** What counts and answers must ask a mock that code reaches by other ways than being given it. */
export interface Replacement {
  /** The member that `m.key` names, or why there is none. `undefined` leaves it to the rules of any mock. */
  memberFor(key: Key, isCall: boolean): Member | string | undefined;
  /** Why calls of the member may be missing, if they may. The key can be `ANY`. */
  blindSpot(key: Key): string | undefined;
  callsReal(key: Key): boolean;
}

/** A mock, or one of its methods. */
export interface Member {
  mock: MockState;
  key: Key;
}

/** The key of a call of the mock itself. */
export const DIRECT = Symbol.for('tuvok.direct');
/** In a line, any mock or any key. */
export const ANY = Symbol.for('tuvok.any');
export type Key = string | symbol;

export interface Arguments {
  args: unknown[];
  /** What the arguments held when the call was made. */
  remembered: unknown[];
  /** Instances with private fields stay in `remembered` as themselves. This maps each to a copy made at the call. */
  earlier?: Map<object, object>;
  /** The positions of those that were too large to copy whole. */
  cut?: number[];
  /** A matcher did not match them, and would if it were allowed to learn. */
  isLearnable?: boolean;
}

export interface MockCall extends Member, Arguments {
  /** Its stack says where the call was made. */
  origin: Error;
  /** `fn.call(…)` and `fn.apply(…)` are also calls of `fn`, with these arguments. */
  direct?: Arguments;
  /** A mock's call that no line answered. `near` answers the same method, for other arguments. */
  unanswered?: { near?: Rule };
  /** The lines for which it cannot be told whether this call matches, each with the reason. */
  doubts?: Map<Rule, string>;
  /** Claimed by a count in a `then`. */
  claimed?: boolean;
  /** It went round a patch, straight to the real function. No line can claim it. */
  bypass?: { hasArguments: boolean };
}

export interface Range {
  min: number;
  max: number;
}

/** A count, answers, or both. */
export interface Rule {
  mock: MockState | typeof ANY;
  key: Key;
  /** `undefined` for a property. */
  args: unknown[] | undefined;
  /**
   * The positions of arguments that the line itself creates, as in `m.save(new User())`. These cannot be meant by
   * identity.
   */
  inPlace?: number[];
  count?: Range;
  answers: Answer[];
}

export interface Statement {
  table: SiteTable;
  index: number;
}

/** A statement of `when` whose promise nothing awaits. */
export interface Unawaited extends Statement {
  /** Nothing keeps the promise, and the feature awaits nothing after it. */
  isDropped: boolean;
  /** The index of the first call that came after the feature's synchronous code had paused or ended. */
  firstLateCall?: number;
}

/** A rule that is written in a spec. */
export interface Interaction extends Rule, Statement {
  /** For a count directly in `then`: `more` if the feature can go on to a later count, `last` if it is the last one. */
  position?: 'more' | 'last';
}

export const members = shared('mocks', () => new WeakMap<object, Member>());
export const memberOf = (value: unknown): Member | undefined => (isObject(value) ? members.get(value) : undefined);

/** For each object that is patched now, what gives its mock. */
export const patchedObjects = shared('mocks of patched objects', () => new WeakMap<object, () => object>());

export const isSameMember = (one: Member, other: { mock: unknown; key: unknown }): boolean =>
  one.mock === other.mock && one.key === other.key;

export const callsReal = ({ mock, key }: Member): boolean => mock.replacement?.callsReal(key) ?? Boolean(mock.real);

export const rootOf = (mock: MockState): MockState => (mock.holder ? rootOf(mock.holder.mock) : mock);

/** Whether `m._` covers the member. */
export function isPartOf(mock: MockState, member: Member): boolean {
  if (member.mock === mock || (mock.holder && isSameMember(member, mock.holder))) return true;
  return (
    mock.parts?.some((part) => (part.key === ANY ? isPartOf(part.mock, member) : isSameMember(member, part))) ?? false
  );
}

export function nameOf({ mock, key }: Member): string {
  if (key === DIRECT) return mock.name;
  return typeof key === 'string' && /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(key)
    ? `${mock.name}.${key}`
    : `${mock.name}[${String(key)}]`;
}

/** Printing, converting and awaiting a mock use these, so they are never calls. */
export const isUncounted = (key: Key): boolean =>
  key === 'toString' ||
  key === 'toJSON' ||
  key === 'then' ||
  (typeof key === 'symbol' && key !== DIRECT && key !== ANY);
