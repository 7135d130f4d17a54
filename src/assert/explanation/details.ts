import { shared } from '../../core/shared.js';
import type { Evaluation } from '../../core/site.js';
import type { Line } from '../../core/text.js';
import type { Printed } from './picture.js';
import type { Recorded } from './reading.js';

/** Explains a callback's own recording. */
export type Nested = (callback: Evaluation) => Line[];

export interface Details {
  /** More lines for a term that made a check fail. */
  reasons?(evaluation: Evaluation, cause: Recorded, nested: Nested): Line[];
  /** The values that decided and that the diagram cut. `explained` are the causes that have reasons. */
  cutSubjects?(evaluation: Evaluation, causes: Recorded[], explained: Recorded[], terms: Printed[]): Line[];
}

/** What `assert/details/` adds to an explanation. A bundle with assertions goes without, to stay small. */
export const details = shared('details', (): Details => ({}));
