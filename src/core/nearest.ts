import { distance } from './distance.js';

/** The name that a word is probably a misspelling of. A third of its letters may be wrong. */
export function nearestName(
  word: string,
  names: Iterable<string>,
  mostEdits = Math.max(1, word.length / 3),
): string | undefined {
  const ranked = [...names].map((name) => ({
    name,
    edits: distance(word.slice(0, 100).toLowerCase(), name.slice(0, 100).toLowerCase()),
  }));
  return ranked.sort((a, b) => a.edits - b.edits).find(({ edits }) => edits <= mostEdits)?.name;
}

const MOST_LISTED = 8;

/** A sentence for a name that is not among these: the nearest, or else what there is. */
export function suggestName(word: string, names: readonly string[]): string {
  const name = nearestName(word, names);
  if (name !== undefined) return ` Did you mean '${name}'?`;
  const more = names.length > MOST_LISTED ? ` and ${names.length - MOST_LISTED} more` : '';
  return names.length > 0 ? ` It has ${names.slice(0, MOST_LISTED).join(', ')}${more}.` : '';
}
