// Code that reads like a count or an answer, and would only call the mock.
import { refuseAt } from '../check/guards.js';
import type { SiteTable } from '../core/site-table.js';
import { descriptorOf, isObject } from '../core/values.js';
import { isComputed } from './answers.js';
import { controllerFor } from './controller.js';
import { DIRECT, type Member, callsReal, isSameMember, memberOf } from './model.js';
import { nestedIn } from './nesting.js';

/**
 * Guards `1 * value.f()` or `value.f() >> x` inside a larger expression, where it would be a real call and arithmetic.
 */
export function notMock<T>(table: SiteTable, index: number, value: T): T {
  if (!memberOf(value)) return value;
  const fault =
    'A count or an answer must be a statement of its own. Inside a larger expression it would call the mock.\n' +
    'In an arrow function, put braces around it. For arithmetic, put the result of the call in a variable first.';
  return refuseAt(table, index, fault);
}

function methodOf(own: Member, target: object, key: string): Member | undefined {
  if (own.mock.replacement) return memberOf(Reflect.get(target, key));
  return { mock: own.key !== DIRECT && own.mock.nests ? nestedIn(own) : own.mock, key };
}

/** The mock's member that `target.key(…)` or `target(…)` calls, unless it is a spy's or its answers can vary. */
function stubbedMember(target: unknown, key: string | undefined): Member | undefined {
  const own = memberOf(target);
  const held = key !== undefined && !own && isObject(target) ? memberOf(descriptorOf(target, key)?.value) : undefined;
  const member = own && key !== undefined ? methodOf(own, target as object, key) : (own ?? held);
  if (!member || callsReal(member)) return undefined;
  // A property may hold a real function, and `answers()` or a sequence of answers keeps state, as a fake does.
  const isFake = controllerFor(member.mock).findStub(
    (rule) => isSameMember(member, rule) && (!rule.args || rule.answers.length > 1 || rule.answers.some(isComputed)),
  );
  return isFake ? undefined : member;
}

const isAnswered = (member: Member): boolean =>
  controllerFor(member.mock).findStub((rule) => isSameMember(member, rule)) !== undefined;

const CALLS_THE_MOCK = 'This calls the mock now, and checks the answer that the spec gave it, not the calls of `when`.';
const MISSING_COUNT = `${CALLS_THE_MOCK}\nTo demand such a call, put a count before it: \`1 * …\`.`;

/** Guards `then: m.save(1)`, which an answer would make true. */
export function notAnsweredMock<T>(table: SiteTable, index: number, key: string | undefined, target: T): T {
  const member = stubbedMember(target, key);
  if (!member || !isAnswered(member)) return target;
  return refuseAt(table, index, MISSING_COUNT);
}

/** Guards `waitFor(() => m.save(1))`, where a call that gives nothing would pass for an action. */
export function notStepOnMock<T>(table: SiteTable, index: number, key: string | undefined, target: T): T {
  return stubbedMember(target, key) ? refuseAt(table, index, MISSING_COUNT) : target;
}

/**
 * Guards `then: !m.save(1)`. It holds only because the call has no answer, even though `when` has called the method.
 */
export function notCalledMock<T>(table: SiteTable, index: number, key: string | undefined, target: T): T {
  const member = stubbedMember(target, key);
  if (
    !member ||
    isAnswered(member) ||
    !controllerFor(member.mock).callsOfWhen.some((call) => isSameMember(member, call))
  )
    return target;
  return refuseAt(table, index, `${CALLS_THE_MOCK}\nTo forbid such a call, write \`0 * …\` in place of \`!\`.`);
}
