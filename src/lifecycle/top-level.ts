import { shared } from '../core/shared.js';
import type { Place } from '../core/site.js';
import type { StateSetup } from './execution-state.js';
import type { Lifetime } from './lifetime.js';
import type { SessionOptions } from './session-options.js';

/**
 * For code outside any spec, such as a file's top level, which has no `ExecutionState`. The runner says which
 * lifetime that code belongs to, if any.
 */
export const topLevel = shared('top level', (): { setup?: () => StateSetup | undefined } => ({}));

/** For the hooks, fixtures and releases of a file or a worker. `file` is the name of `path` in reports. */
export function outerSetup(lifetime: Lifetime, options: SessionOptions, path: string, file = path): StateSetup {
  const { timeout } = options;
  const place: Place = { file: path, line: 1, column: 1 };
  const subject = { id: file, name: file, file, line: 1, tags: [] };
  return { subject, place, lifetime, options, timeout, timeoutAdvice: undefined };
}
