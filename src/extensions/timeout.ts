import type { Directive } from '../model/extension.js';
import { withOneArgument } from '../spec/directive.js';

/** The time limit of each try, in milliseconds. */
export const timeout: (ms: number) => Directive = withOneArgument(
  'timeout',
  'milliseconds above 0, or Infinity',
  (ms) => typeof ms === 'number' && ms > 0,
  (ms: number) => {
    const limit = (limited: { timeout: number | undefined }): void => void (limited.timeout = ms);
    return { fitsRow: true, onClass: limit, onFeature: limit };
  },
);
