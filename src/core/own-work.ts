import { shared } from './shared.js';

/** Whose work is being done, where the stack would not show it. Tuvok's own never goes through a patch. */
export const work = shared('whose work', (): { of?: 'tuvok' | 'user' } => ({}));

export function onBehalfOf<T>(whom: 'tuvok' | 'user', action: () => T): T {
  const before = work.of;
  work.of = whom;
  try {
    return action();
  } finally {
    work.of = before;
  }
}
