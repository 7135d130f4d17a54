// What a fake clock puts in the place of `Date` and the timers. Code that keeps one of these finds it real afterwards.
import { callersOf, fileOf } from '../../check/call-sites.js';
import { packageOf } from '../../core/installed.js';
import type { Slot } from '../../core/modules.js';
import { readSlot } from '../patch/slots.js';
import { promiseTimers } from './promise-timers.js';
import type { Timeline } from './timeline.js';

type StandIn = [Slot, unknown];
type Fake = (args: unknown[], real: () => unknown, caller: string) => unknown;

/** RxJS throws what a subscriber has thrown again from a timer, which a fake clock might never run. */
const RETHROWS_FOR_RXJS = /[\\/]rxjs[\\/].*[\\/]timeoutProvider\.js$/;

function standIn(timeline: Timeline, owner: object, key: string, fake: Fake, sparesNode = true): StandIn {
  const slot = { owner, key };
  const real = readSlot(slot) as Function;
  function apply(_real: Function, self: unknown, args: unknown[]): unknown {
    const callReal = (): unknown => Reflect.apply(real, self, args);
    if (!timeline.isInForce) return callReal();
    const caller = sparesNode ? callersOf(apply, 1).map(fileOf).join() : '';
    // Node's own code keeps real time, or a real `fetch()` would wait for the clock.
    return caller.startsWith('node:') || RETHROWS_FOR_RXJS.test(caller) ? callReal() : fake(args, callReal, caller);
  }
  return [slot, new Proxy(real, { apply })];
}

/** Testing Library's waits, and the tasks with which jsdom ends `history.back()` or the reading of a file. */
function waitsForItself(caller: string, delay: unknown): boolean {
  const name = packageOf(caller);
  return name === 'jsdom' ? !delay && !caller.endsWith('Window.js') : Boolean(name?.startsWith('@testing-library/'));
}

function timers(timeline: Timeline): StandIn[] {
  const add =
    (kind: 'setTimeout' | 'setInterval'): Fake =>
    ([callback, delay, ...args], real, caller) =>
      // The real one throws Node's error for a callback that is none.
      typeof callback === 'function'
        ? timeline.add(kind, callback, delay, args, waitsForItself(caller, delay))
        : real();
  const remove: Fake = ([timer], real) => void (timeline.remove(timer) || real());
  const fakes = {
    setTimeout: add('setTimeout'),
    setInterval: add('setInterval'),
    clearTimeout: remove,
    clearInterval: remove,
  };
  const withPromises = process.getBuiltinModule('node:timers/promises');
  const { sleep, ticks, timeoutSignal } = promiseTimers(timeline);
  return [
    ...[globalThis, process.getBuiltinModule('node:timers')].flatMap((owner) =>
      Object.entries(fakes).map(([key, fake]) => standIn(timeline, owner, key, fake)),
    ),
    standIn(timeline, withPromises, 'setTimeout', (args) => Reflect.apply(sleep, undefined, args)),
    standIn(timeline, withPromises, 'setInterval', (args) => Reflect.apply(ticks, undefined, args)),
    standIn(timeline, withPromises.scheduler, 'wait', ([delay, options]) =>
      Reflect.apply(sleep, undefined, [delay, undefined, options]),
    ),
    ...(typeof AbortSignal === 'function'
      ? [standIn(timeline, AbortSignal, 'timeout', ([delay]) => timeoutSignal(delay))]
      : []),
  ];
}

/** It makes real dates, so that those from before the clock are of the same type. */
function dates(timeline: Timeline): StandIn[] {
  const RealDate = readSlot({ owner: globalThis, key: 'Date' }) as DateConstructor;
  const orNow = (args: unknown[]): unknown[] => (args.length === 0 && timeline.isInForce ? [timeline.clock.now] : args);
  const FakeDate: DateConstructor = new Proxy(RealDate, {
    apply: () => String(new FakeDate()),
    construct: (_real, args, type) => Reflect.construct(RealDate, orNow(args), type === FakeDate ? RealDate : type),
  });
  return [
    [{ owner: globalThis, key: 'Date' }, FakeDate],
    [{ owner: Date.prototype, key: 'constructor' }, FakeDate],
    standIn(timeline, RealDate, 'now', () => timeline.clock.now, false),
  ];
}

function stopwatches(timeline: Timeline): StandIn[] {
  const { hrtime } = timeline.clock;
  const elapsed = (): number => hrtime()[0] * 1e3 + hrtime()[1] / 1e6;
  const bigint = (): bigint => BigInt(hrtime()[0]) * 1_000_000_000n + BigInt(hrtime()[1]);
  return [
    standIn(timeline, performance, 'now', elapsed),
    standIn(timeline, process.hrtime, 'bigint', bigint),
    standIn(timeline, process, 'hrtime', ([previous]) => hrtime(previous as [number, number] | undefined)),
  ];
}

export const standInsFor = (timeline: Timeline): StandIn[] => [
  ...timers(timeline),
  ...dates(timeline),
  ...stopwatches(timeline),
];
