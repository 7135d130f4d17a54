import { distance } from '../core/distance.js';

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
