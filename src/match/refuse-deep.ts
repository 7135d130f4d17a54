import { misuse } from '../core/problems.js';

const FRAMES = 50;

/** Raises a misuse with a longer stack. Deep in a comparison, the usual ten frames would not reach the user's line. */
export function refuseDeep(message: string): never {
  const { stackTraceLimit } = Error;
  Reflect.set(Error, 'stackTraceLimit', Math.max(stackTraceLimit, FRAMES));
  try {
    return misuse(message);
  } finally {
    Reflect.set(Error, 'stackTraceLimit', stackTraceLimit);
  }
}
