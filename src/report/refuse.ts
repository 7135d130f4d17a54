import { UsageError } from '../core/usage-error.js';
import { oneLine } from './safe-text.js';

/** The message quotes a report's name or content, which must not act on the terminal. */
export function refuse(message: string): never {
  throw new UsageError(oneLine(message));
}
