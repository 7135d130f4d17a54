import { misuse } from '../core/problems.js';

const FRAMES = 50;

/** A misuse from the depths of a comparison, where the usual ten frames of a stack do not reach the user's line. */
export function refuseDeep(message: string): never {
  const { stackTraceLimit } = Error;
  Reflect.set(Error, 'stackTraceLimit', Math.max(stackTraceLimit, FRAMES));
  try {
    return misuse(message);
  } finally {
    Reflect.set(Error, 'stackTraceLimit', stackTraceLimit);
  }
}
