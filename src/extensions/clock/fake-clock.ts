import { misuse } from '../../core/problems.js';
import { fakeTimes } from '../../core/timers.js';
import { printShort } from '../../print/print.js';
import { holdAll, lifetimeOfChange } from '../changing.js';
import { replaceAll } from '../patch/slots.js';
import { demandAwait } from './demand-await.js';
import { standInsFor } from './stand-ins.js';
import { Timeline } from './timeline.js';

export interface Clock {
  /** Lets so many milliseconds pass. It runs the timers that fall due, and the promises between them. */
  advance(milliseconds: number): Promise<void>;
  /** Lets time pass until no timer is left. */
  runAll(): Promise<void>;
  /** Changes the date, as a user may on a real machine. No timer runs, and each keeps its remaining time. */
  set(date: Date | string | number): void;
  /** The number of timers that are waiting. */
  readonly pending: number;
}

function toEpoch(name: string, date: unknown): number {
  const time =
    date instanceof Date || typeof date === 'string' || typeof date === 'number' ? new Date(date).getTime() : NaN;
  if (Number.isNaN(time))
    misuse(
      `${name} takes a Date, a text such as '2030-01-31T12:00:00Z' or milliseconds since 1970, but got ${printShort(date)}.`,
    );
  return time;
}

/**
 * Replaces `Date`, the timers and `performance.now` until the feature ends. Time starts at `start`, or now, and stands
 * still.
 */
export function fakeClock(start?: Date | string | number): Clock {
  const lifetime = lifetimeOfChange('fakeClock()');
  if (fakeTimes().length === 0 && 'clock' in setTimeout)
    misuse(
      "fakeClock() finds the timers replaced by another fake clock, such as Jest's or Vitest's. Use only one of them.",
    );
  const ofLifetime = lifetime.value(fakeClock, (): { latest?: Timeline } => ({}));
  if (ofLifetime.latest?.pending)
    misuse(
      'An earlier fakeClock() has timers, which this one would never run. To change the date, use `clock.set(date)`.',
    );
  const timeline = new Timeline(start === undefined ? Date.now() : toEpoch('fakeClock()', start));
  ofLifetime.latest = timeline;
  const standIns = standInsFor(timeline);
  holdAll(lifetime, 'fakeClock()', [() => timeline.start(), () => replaceAll(standIns)]);

  function demandRunning(name: string): void {
    if (fakeTimes().at(-1) === timeline) return;
    misuse(
      timeline.isInForce
        ? `${name} was called on a clock that a later fakeClock() has replaced. Use that one, or \`set()\` in its place.`
        : `${name} was called on a clock that has ended. Call fakeClock() in this feature, in setup() or in a fixture.`,
    );
  }
  function move(name: string, work: () => Promise<void>): Promise<void> {
    demandRunning(`clock.${name}()`);
    if (timeline.isMoving)
      misuse(`clock.${name}() was called while the clock was still advancing. Put \`await\` before each call.`);
    return demandAwait(`clock.${name}`, work());
  }
  return {
    advance(milliseconds) {
      if (!(Number.isFinite(milliseconds) && milliseconds >= 0))
        misuse(
          `clock.advance() takes milliseconds from 0, but got ${printShort(milliseconds)}. To run every timer, use runAll().`,
        );
      return move('advance', () => timeline.advance(milliseconds));
    },
    runAll: () => move('runAll', () => timeline.runAll()),
    set(date) {
      demandRunning('clock.set()');
      timeline.set(toEpoch('clock.set()', date));
    },
    get pending() {
      return timeline.pending;
    },
  };
}
