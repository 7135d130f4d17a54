import { types } from 'node:util';
import { refuseAt } from '../check/guards.js';
import type { SiteTable } from '../core/site-table.js';
import { descriptorOf, isObject } from '../core/values.js';
import { ANY_FURTHER, isWildcard } from '../match/matcher.js';
import { answerFault, answersOf, isPlainValue } from './answers.js';
import { isStaged, stagedProperty } from './calls.js';
import { countFault, rangeOf } from './counts.js';
import { currentController } from './controller.js';
import {
  ANY,
  DIRECT,
  type Key,
  type Interaction,
  type Member,
  type Unawaited,
  isUncounted,
  memberOf,
  nameOf,
  patchedObjects,
} from './model.js';
import { canNest, leftReal, nestedIn } from './nesting.js';

/** A statement such as `1 * target.key(...args) >> answer`, as compiled code hands it over. */
interface Written {
  count?: unknown;
  target: unknown;
  key?: PropertyKey;
  args?: unknown[];
  answers?: unknown[];
  inPlace?: number[];
  position?: Interaction['position'];
}

type Subject = Pick<Interaction, 'mock' | 'key'>;

const NO_MOCK =
  'Only a mock can be counted or given an answer, and this is none. Make it with mock(), spy() or patch(),\n' +
  'and name what that returns here, not the original. If this is arithmetic, compare its result.';

function noMockIn(target: unknown): string {
  const name = leftReal.get(target as object);
  return name
    ? `${name} is real: a patch does not reach into the objects that its target holds. Give that object a patch() of its own.`
    : NO_MOCK;
}

/** `holder.key`, where the holder is a method, as in `db.order.count` or `mailer.Client.connect`. */
function nestedSubject(holder: Member, target: object, key: Key): Subject | string {
  if (key === ANY) return { mock: nestedIn(holder), key };
  if (!canNest(holder.mock))
    return (
      memberOf(Reflect.get(target, key) ?? Reflect.get(Object(Reflect.get(target, 'prototype')), key)) ??
      `${nameOf(holder)} has no mock named ${String(key)}. To replace that too, write \`patch(…, '${String(key)}')\`.`
    );
  holder.mock.nests = true;
  return { mock: nestedIn(holder), key };
}

/** The mock and the key that a statement is about, or a message if it is about no mock. */
function subjectOf({ target, key, args }: Written): Subject | string {
  const wanted: Key | undefined = key === '_' ? ANY : typeof key === 'number' ? String(key) : key;
  if (isWildcard(target)) return { mock: ANY, key: wanted ?? ANY };
  const member = memberOf(target) ?? (key === '_' ? memberOf(patchedObjects.get(target as object)?.()) : undefined);
  if (wanted === undefined) return member ?? NO_MOCK;
  // `this.listener(…)`: the property is itself a mock function.
  if (!member) return (isObject(target) && memberOf(Reflect.get(target, key!))) || noMockIn(target);
  if (member.key !== DIRECT) return nestedSubject(member, target as object, wanted);
  const replaced = wanted === ANY ? undefined : member.mock.replacement?.memberFor(wanted, args !== undefined);
  if (replaced) return replaced;
  const subject = { mock: member.mock, key: wanted };
  const held = args && stagedProperty(subject);
  if (!held) return subject;
  return (
    memberOf(held.value) ??
    `${nameOf(subject)} was given a value as a property, so the mock sees no call of it. Answer its calls instead: \`${nameOf(subject)}(..._) >> answers(…)\`.`
  );
}

function blindSpotOf({ mock, key }: Member): string | undefined {
  return mock.replacement ? mock.replacement.blindSpot(key) : mock.holder && blindSpotOf(mock.holder);
}

function replacementFault({ mock, key, args }: Interaction): string | undefined {
  if (mock === ANY) return undefined;
  if (!args && mock.replacement && !mock.nests)
    return `This names ${nameOf({ mock, key })}, but no call of it. Add the arguments, or \`(..._)\` for any.`;
  return blindSpotOf({ mock, key });
}

/** A mistake that shows only in a spy's original or a mock's class, such as a misspelt method. */
function memberFault({ mock, key, args, count, answers }: Interaction): string | undefined {
  if (mock !== ANY && key === DIRECT && mock.real && typeof mock.real !== 'function')
    return `${mock.name} is a spy on an object, which cannot be called. Name a method, or spy on the function that it holds.`;
  if (mock === ANY || typeof key !== 'string') return undefined;
  const name = nameOf({ mock, key });
  if (mock.real && count?.min === 0 && !(key in mock.real) && !isStaged({ mock, key }))
    return `There is no ${name}, so this count cannot fail. Check its spelling.`;
  const kind = Object.hasOwn(Object.prototype, key) ? 'object' : mock.holder && key in Function.prototype && 'function';
  if (kind && canNest(mock) && count && answers.length === 0 && !isStaged({ mock, key }))
    return `Every ${kind} has ${key}(), so a mock sees its calls only once they have an answer. Add \`>> returns(…)\`.`;
  const isMethod = typeof descriptorOf(mock.real ?? mock.prototype, key)?.value === 'function';
  return !args && isMethod && answers.some(isPlainValue)
    ? `${name} is a method, and this answers it as a property. Add the arguments, or \`(..._)\` for any.`
    : undefined;
}

const isForeignMatcher = (value: unknown): boolean =>
  isObject(value) && !types.isProxy(value) && 'asymmetricMatch' in value;

function faultOf({ mock, key, args, count, answers }: Interaction): string | undefined {
  if (args?.slice(0, -1).includes(ANY_FURTHER)) return '`..._` stands for any further arguments, so it must come last.';
  if (args?.some(isForeignMatcher))
    return "Jest's and Vitest's matchers mean nothing here. Use like(), instanceOf(), matching(), containing() or `_`.";
  if (!args && key === DIRECT)
    return 'This names a mock, but no call of it. Write `m(…)` or `m.method(…)`, or `m._` for any call.';
  if (count && !args) return 'A property cannot be counted, only a call. Add the arguments, or `(..._)` for any.';
  if (key === 'then' && mock !== ANY)
    return `${mock.real ? 'Awaiting a spy is no call' : 'A mock is not thenable'}. To answer with a promise, use \`>> resolves(…)\`.`;
  if (count && isUncounted(key))
    return '`toString`, `toJSON` and symbol keys never count as calls, so they cannot be counted.';
  if (count?.max === 0 && answers.length > 0)
    return 'A call that must not happen needs no answer. Remove one of the two.';
  return undefined;
}

export function line(table: SiteTable, index: number, written: Written): Interaction {
  const refuse = (fault: string): never => refuseAt(table, index, fault);
  const subject = subjectOf(written);
  if (typeof subject === 'string') return refuse(subject);
  const count = 'count' in written ? (rangeOf(written.count) ?? refuse(countFault(written.count))) : undefined;
  const wrongAnswer = written.answers?.map(answerFault).find(Boolean);
  if (wrongAnswer) refuse(wrongAnswer);
  const args = written.args ?? (subject.key === ANY ? [ANY_FURTHER] : undefined);
  const result: Interaction = {
    ...subject,
    args,
    count,
    answers: written.answers?.flatMap(answersOf) ?? [],
    table,
    index,
    inPlace: written.inPlace,
    position: written.position,
  };
  const fault = faultOf(result) ?? replacementFault(result) ?? memberFault(result);
  return fault ? refuse(fault) : result;
}

export function interact(statement: Interaction): void {
  currentController(statement.mock === ANY ? undefined : statement.mock).add(statement);
}

/**
 * Compiled code calls this before a call in `when`, and passes the result to the returned function. If that is a
 * promise, an `await` was probably forgotten, and mock calls from the next microtask on may come from its work.
 */
export function begin(table: SiteTable, index: number, isDropped: boolean): <T>(result: T) => T {
  const controller = currentController();
  const statement: Unawaited = { table, index, isDropped };
  void Promise.resolve().then(() => (statement.firstLateCall = controller.calls.length));
  return (result) => {
    if (types.isPromise(result)) controller.noteUnawaited(statement);
    return result;
  };
}
