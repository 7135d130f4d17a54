import { Scope } from '../check/scope.js';
import { misuse } from '../core/problems.js';
import { textWithFormatFailure } from '../print/plugin-failures.js';
import { printShort } from '../print/print.js';
import { isMatcher } from '../match/matcher.js';
import type { Answer } from './answers.js';
import { type MockController, controllerFor, mockControllers } from './controller.js';
import { argumentsFor, matches, refuseDoubt } from './matching.js';
import {
  type Arguments,
  type MockCall,
  DIRECT,
  type Member,
  type Rule,
  callsReal,
  isSameMember,
  isUncounted,
  nameOf,
} from './model.js';

/**
 * A mock may stand for a function, so `m.call(self, 1)` also counts as `m(1)`. This gives the arguments of that call.
 */
function directArguments({ key }: Member, args: unknown[]): unknown[] | undefined {
  if (key === 'call') return args.slice(1);
  return key === 'apply' && args.length <= 2 ? Array.from((args[1] ?? []) as ArrayLike<unknown>) : undefined;
}

function refuseMatchers(member: Member, args: unknown[]): void {
  if (!args.some(isMatcher)) return;
  const call = (): string => `${nameOf(member)}(${args.map((value) => printShort(value, 30)).join(', ')})`;
  misuse(
    textWithFormatFailure(
      () =>
        `${call()}\n\nThis is a real call, and a matcher means nothing in it.\n` +
        `To demand such a call, put a count before it: \`1 * …\`. To answer it, add \`>> returns(…)\`.`,
    ),
  );
}

function answerTo(call: MockCall, controller: MockController): Answer | undefined {
  let asFunction = false;
  try {
    const answer = controller.nextAnswer((rule) => {
      const applies = rule.args !== undefined && matches(rule, call, true);
      if (applies) asFunction = rule.key === DIRECT;
      return applies;
    });
    return answer && asFunction && call.direct ? () => answer(call.direct!.args) : answer;
  } catch (error) {
    // A matcher of the user's threw. The code under test may catch that, but it is the spec's fault.
    Scope.current()?.record(error);
    throw error;
  }
}

function recordCall(member: Member, args: unknown[], controller: MockController, origin: Error): MockCall {
  const isKept = controller.isFeature && !controller.closed && !isUncounted(member.key);
  const remember = (values: unknown[]): Arguments =>
    isKept ? controller.argumentCopies.remember(values) : { args: values, remembered: values };
  const direct = member.mock.real || member.mock.replacement ? undefined : directArguments(member, args);
  const call: MockCall = { ...member, ...remember(args), origin, direct: direct && remember(direct) };
  if (isKept) controller.keep(call);
  else if (controller.closed && !isUncounted(member.key))
    mockControllers.running?.crossFeatureCalls.note(call, Scope.current()?.owner?.name);
  return call;
}

/** Records a call and answers it. `unstaged` says what happens when no line does. */
export function receiveCall(member: Member, args: unknown[], unstaged: () => unknown): unknown {
  refuseMatchers(member, args);
  const controller = controllerFor(member.mock);
  const call = recordCall(member, args, controller, new Error());
  const answer = answerTo(call, controller);
  if (answer) return answer(args);
  refuseDoubt(call);
  if (!callsReal(member))
    call.unanswered = { near: controller.findStub((rule) => !!(rule.args && argumentsFor(rule, call))) };
  return unstaged();
}

/** Records that the real function was called round its patch. A count that this could change is refused. */
export function recordBypass(member: Member, args: unknown[] | undefined, origin: Error): void {
  recordCall(member, args ?? [], controllerFor(member.mock), origin).bypass = { hasArguments: args !== undefined };
}

/** The same for a spy, whose real code was to run in any case. It counts, unless the spy should have answered it. */
export function recordSeenCall(member: Member, args: unknown[], origin: Error): void {
  const controller = controllerFor(member.mock);
  const call = recordCall(member, args, controller, origin);
  if (controller.findStub((rule) => rule.args !== undefined && matches(rule, call)))
    call.bypass = { hasArguments: true };
}

const answersProperty = (member: Member, rule: Rule): boolean => isSameMember(member, rule) && rule.args === undefined;

export function stagedProperty(member: Member): { value: unknown } | undefined {
  const answer = controllerFor(member.mock).nextAnswer((rule) => answersProperty(member, rule));
  return answer && { value: answer([]) };
}

export const hasPropertyAnswer = (member: Member): boolean =>
  controllerFor(member.mock).findStub((rule) => answersProperty(member, rule)) !== undefined;

export const isStaged = (member: Member): boolean =>
  controllerFor(member.mock).findStub((rule) => isSameMember(member, rule)) !== undefined;
