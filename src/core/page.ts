// What a worker's page offers the extensions. Without a DOM there is none of it.
import { shared } from './shared.js';

interface PageAccess {
  /** Runs the callback of a fake timer, such that the page shows its effect at once. */
  aroundTimer?(work: () => void): void;
  /** What is done to the page until the returned function is called will last as long as a lifetime of this kind. */
  keepChangesFor?(kind: 'worker' | 'file' | 'spec'): () => void;
}

export const pageAccess = shared<PageAccess>('page access', () => ({}));
