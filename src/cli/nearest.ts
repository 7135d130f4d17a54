/** Edits between two words, where swapping neighbours counts as one. */
function distance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, column) => column)];
  for (let i = 1; i <= a.length; i++) {
    const row = (rows[i] = [i]);
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(rows[i - 1][j] + 1, row[j - 1] + 1, rows[i - 1][j - 1] + Number(a[i - 1] !== b[j - 1]));
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1])
        row[j] = Math.min(row[j], rows[i - 2][j - 2] + 1);
    }
  }
  return rows[a.length][b.length];
}

const plain = (word: string): string => word.toLowerCase().replace(/[-_]/g, '').slice(0, 60);

/** What other runners call our settings. */
const SYNONYMS: Record<string, string> = {
  bail: 'maxfail',
  jobs: 'workers',
  maxworkers: 'workers',
  parallel: 'workers',
  testmatch: 'include',
  testnamepattern: 'grep',
  filter: 'grep',
  random: 'shuffle',
  ignore: 'exclude',
};

export function nearest(word: string, known: readonly string[]): string | undefined {
  const wanted = Object.hasOwn(SYNONYMS, plain(word)) ? SYNONYMS[plain(word)] : plain(word);
  const overlaps = (name: string): boolean => wanted.length > 2 && (wanted.includes(name) || name.includes(wanted));
  const ranked = known
    .map((name) => ({ name, edits: distance(wanted, plain(name)) }))
    .sort((a, b) => a.edits - b.edits);
  const close = ranked.find(({ edits }) => edits <= Math.max(1, wanted.length / 3));
  return (close ?? ranked.find(({ name }) => overlaps(plain(name))))?.name;
}

export function suggest(word: string, known: readonly string[], otherwise: string): string {
  const name = nearest(word, known);
  return name ? `Did you mean ${name}?` : otherwise;
}
