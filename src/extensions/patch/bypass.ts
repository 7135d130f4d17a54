// Notices calls that go round a mock: through a reference that was taken earlier, or from a package that Node loaded.
import { types } from 'node:util';
import { callersOf, fileOf, isUsersSite } from '../../check/call-sites.js';
import { Scope } from '../../check/scope.js';
import { framesOf, isOwnFile } from '../../check/stack.js';
import { onBehalfOf, work } from '../../core/own-work.js';
import { shared } from '../../core/shared.js';
import { attempt, isObject } from '../../core/values.js';
import { isComputed } from '../../mock/answers.js';
import { recordBypass, recordSeenCall } from '../../mock/calls.js';
import { controllerFor } from '../../mock/controller.js';
import { WENT_ROUND } from '../../mock/matching.js';
import { type Member, callsReal, isSameMember, nameOf } from '../../mock/model.js';
import { PROMISIFIED } from '../../mock/promisified.js';
import { ownValue, sourceOf } from '../../print/object-kind.js';
import { type Listener, onCall } from './breakpoints.js';
import { isNative, unbound } from './unbound.js';

export interface Watch {
  /** What should get the calls. */
  member: Member;
  real: Function;
  /** Node calls it too, for its own ends. */
  isPlatform: boolean;
  /** Whether a call with this receiver is about something else than what was replaced. */
  isOtherReceiver?(self: unknown): boolean;
  /** Whether a spy has run it. */
  hasRun?(): boolean;
  /** Whether the user meant the real code not to run. */
  warns?(): boolean;
  /** A function of the spec's that has taken its place, and may call it on purpose. */
  replacement?: Function;
  /** The file that asked for the mock, if that is not the one which calls now. */
  specFile?: string;
}

/** The real function that a spy is calling. */
export const passingOn = shared('passing on', (): { to?: Function } => ({}));

/** These parts of Node call a function that the user gave them. */
const HANDS_ON = /^node:(?:events|internal\/(?:util|timers|process\/task_queues))$/;

/** An arrow function has no `arguments` of its own. */
const hasArguments = (real: Function): boolean =>
  /^(?:async\s+)?(?:function\b|class\b|\*|(?!async\b)[\w$#]+\s*\()/.test(sourceOf(real));

const synchronousCallersOf = (callee: Function): NodeJS.CallSite[] =>
  callersOf(callee).filter((site) => !site.isAsync());

/** Whether the function at the breakpoint was called by no other code, as a promise's callback is. */
const standsAlone = (listener: Function): boolean =>
  synchronousCallersOf(listener).filter((site) => fileOf(site) !== '' && !isOwnFile(fileOf(site))).length <= 1;

function wentRound(
  { member, real, isPlatform, hasRun, replacement, specFile }: Watch,
  listener: Function,
  isThroughBinding: boolean,
): boolean {
  // A generator's body starts at `next()`, long after the spy has called it.
  if (hasRun?.() && types.isGeneratorFunction(real)) return false;
  const callers = synchronousCallersOf(real);
  const caller = callers.map(fileOf).find((file) => file !== '' && !HANDS_ON.test(file));
  // The breakpoint may be in a loop, which goes on after an `await`.
  if (!caller && hasRun?.() && types.isAsyncFunction(real)) return false;
  // If this very function is not on the stack, the call is that of another closure of the same source.
  if (!caller) return callers.length > 0 || standsAlone(listener);
  if (isOwnFile(caller)) return isThroughBinding && !isPlatform;
  if (isPlatform && caller.startsWith('node:')) return false;
  if (replacement && (callersOf(replacement).length > 0 || (caller === specFile && types.isAsyncFunction(replacement))))
    return false;
  // In `send(_) >> answers((to) => realSend(to))`, the spec calls it on purpose.
  return !(
    caller === specFile &&
    controllerFor(member.mock).findStub((rule) => isSameMember(member, rule) && rule.answers.some(isComputed))
  );
}

function originOf(real: Function): Error {
  const origin = new Error();
  Error.captureStackTrace(origin, real);
  return origin;
}

/**
 * Inside a class its name cannot be replaced, as in `static create() { return new Client(); }`. A spy still counts
 * that.
 */
function seeConstruction({ member, real }: Watch, instance: unknown, args: unknown[] | undefined): void {
  // A subclass's `super()` is no `new` of this class. Before the class's own `super()`, only the caller can show that.
  if (isObject(instance) && Object.getPrototypeOf(instance) !== real.prototype) return;
  const isSure = args && (isObject(instance) || !callersOf(real)[0]?.isConstructor());
  if (isSure) recordSeenCall(member, args, originOf(real));
  else recordBypass(member, args, originOf(real));
}

function report({ member, real, warns }: Watch, args: unknown[] | undefined): void {
  const origin = originOf(real);
  recordBypass(member, args, origin);
  const place = warns?.() ? framesOf(origin)[0]?.place : undefined;
  if (place)
    Scope.current()?.owner?.warn(
      `This called the real ${nameOf(member)}, though that is patched.\n${WENT_ROUND}`,
      place,
    );
}

function watchOne(given: Watch, knowsArguments: boolean): () => void {
  const { callee, isSameCall, boundCount } = unbound(given.real);
  const watch = { ...given, real: callee };
  const isClass = /^class\b/.test(sourceOf(callee));
  function listener(...[self, args]: Parameters<Listener>): void {
    if (work.of === 'tuvok') return;
    onBehalfOf('tuvok', () => {
      // With `onClick = this.save.bind(this)`, the spy on `onClick` is the caller of the real `save`.
      const isThroughBinding = callee === given.real && passingOn.to !== callee && isNative(passingOn.to);
      if (!wentRound(watch, listener, isThroughBinding)) return;
      const [receiver, values] = [
        attempt(self),
        knowsArguments && hasArguments(callee) ? attempt(() => [...args()]) : undefined,
      ];
      if (isClass && callsReal(watch.member)) seeConstruction(watch, receiver, values);
      else if (isSameCall(receiver, values) && !watch.isOtherReceiver?.(receiver))
        report(watch, values?.slice(boundCount));
    });
  }
  return onCall(callee, listener);
}

/** Gives the function that ends the watch. */
export function watchForBypass(given: Watch): () => void {
  return onBehalfOf('tuvok', () => {
    const specFile = given.specFile ?? callersOf(watchForBypass).find(isUsersSite)?.getFileName() ?? undefined;
    const watch = { ...given, specFile };
    const ends = [watchOne(watch, true)];
    // After `const run = promisify(execFile)`, it is Node that calls `execFile`.
    const promiseForm = watch.isPlatform && ownValue(watch.real, PROMISIFIED);
    if (typeof promiseForm === 'function') ends.push(watchOne({ ...watch, real: promiseForm }, false));
    return () => onBehalfOf('tuvok', () => ends.forEach((end) => end()));
  });
}
