import type { Directive } from '../model/extension.js';
import { withoutArguments } from '../spec/directive.js';

/** Narrows the whole run to this. It is a failure when `CI` is set. */
export const only: Directive = withoutArguments('only', { onFeature: (test) => void (test.isFocused = true) });
