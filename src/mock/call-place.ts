import { relative } from 'node:path';
import { framesOf, originOf } from '../check/stack.js';
import type { MockCall } from './model.js';

/** `file:line` of the user's code that made the call. A call that went round a patch may be a dependency's fault. */
export function whereOf({ origin, bypass }: Pick<MockCall, 'origin' | 'bypass'>): string | undefined {
  const place = bypass ? framesOf(origin)[0]?.place : originOf(origin);
  return place && `${relative(process.cwd(), place.file).replaceAll('\\', '/')}:${place.line}`;
}
