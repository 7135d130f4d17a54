import { misuse } from '../core/problems.js';
import { type SiteTable, placeOf, siteOf } from '../core/site-table.js';
import { isObject } from '../core/values.js';
import { ANY_FURTHER, isWildcard } from '../match/matcher.js';
import { answersOf } from './answers.js';
import { countFault, rangeOf } from './counts.js';
import { currentLedger } from './ledger.js';
import { ANY, DIRECT, type Key, type Line, isUncounted, memberOf } from './model.js';

/** A statement such as `1 * target.key(...args) >> answer`, as compiled code hands it over. */
interface Written {
  count?: unknown;
  target: unknown;
  key?: PropertyKey;
  args?: unknown[];
  answers?: unknown[];
}

function subjectOf({ target, key }: Written): Pick<Line, 'mock' | 'key'> | undefined {
  const wanted: Key | undefined = key === '_' ? ANY : typeof key === 'number' ? String(key) : key;
  if (isWildcard(target)) return { mock: ANY, key: wanted ?? ANY };
  const member = memberOf(target);
  if (wanted === undefined) return member;
  if (member) return member.key === DIRECT ? { mock: member.mock, key: wanted } : undefined;
  // `this.listener(…)`: the property is itself a mock function.
  return isObject(target) ? memberOf(Reflect.get(target, key!)) : undefined;
}

function faultOf({ mock, key, args, count, answers }: Line): string | undefined {
  if (args?.slice(0, -1).includes(ANY_FURTHER)) return '`..._` stands for any further arguments, so it must come last.';
  if (!args && key === DIRECT)
    return 'This names a mock, but no call of it. Add the arguments: `m(…)`, or `m.method(…)`.';
  if (count && !args) return 'A property cannot be counted, only a call. Add the arguments, or `(..._)` for any.';
  if (count && isUncounted(key))
    return '`toString`, `toJSON` and symbol keys never count as calls, so they cannot be counted.';
  if (count?.max === 0 && answers.length > 0)
    return 'A call that must not happen needs no answer. Remove one of the two.';
  if (key === 'then' && mock !== ANY) return 'A mock is not thenable. To answer with a promise, use `>> resolves(…)`.';
  return undefined;
}

export function line(table: SiteTable, index: number, written: Written): Line {
  const refuse = (fault: string): never => misuse(`${siteOf(table, index).source}\n\n${fault}`, placeOf(table, index));
  const subject =
    subjectOf(written) ??
    refuse(
      'Only a mock can be counted or given an answer, and this is none. Make it with mock() or spy().\nIf this is arithmetic, compare its result.',
    );
  const count = 'count' in written ? (rangeOf(written.count) ?? refuse(countFault(written.count))) : undefined;
  const args = written.args ?? (subject.key === ANY ? [ANY_FURTHER] : undefined);
  const result: Line = { ...subject, args, count, answers: written.answers?.flatMap(answersOf) ?? [], table, index };
  const fault = faultOf(result);
  return fault ? refuse(fault) : result;
}

export function interact(statement: Line): void {
  currentLedger().add(statement);
}

/** Guards `1 * value.f()` or `value.f() >> x` inside a larger expression, where it would be a real call and arithmetic. */
export function notMock<T>(table: SiteTable, index: number, value: T): T {
  if (!memberOf(value)) return value;
  const fault =
    'A count or an answer must be a statement of its own. Inside a larger expression it would call the mock.';
  return misuse(
    `${siteOf(table, index).source}\n\n${fault}\nIf that is meant, put the result of the call in a variable first.`,
    placeOf(table, index),
  );
}
