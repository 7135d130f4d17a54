import type { Directive } from '../model/extension.js';
import { withoutArguments } from '../spec/directive.js';

/** A failed condition lets the feature go on, as in `verifyAll`. */
export const soft: Directive = withoutArguments('soft', {
  fitsRow: true,
  onFeature: (test) => void (test.isSoft = true),
});
