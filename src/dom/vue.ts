import { fakeTimes } from '../core/timers.js';
import type { DomWindow } from './types.js';

/**
 * Vue stamps an event with `Date.now()`, and a parent's listener passes over one that is no younger than itself. While
 * a fake clock stands still, that is every event.
 */
export function letVueSeeLaterEvents(window: DomWindow): void {
  Object.defineProperty((window.Event as Function).prototype, '_vts', {
    configurable: true,
    set(this: object, time: number): void {
      const value = fakeTimes().length > 0 ? time + 1 : time;
      Object.defineProperty(this, '_vts', { value, writable: true, configurable: true });
    },
  });
}
