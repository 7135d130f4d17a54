import { hash } from '../core/hash.js';

function scramble(value: number): number {
  value = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  value = Math.imul(value ^ (value >>> 13), 0xc2b2ae35);
  return (value ^ (value >>> 16)) >>> 0;
}

/** Each item's rank depends on its key and the seed alone, so a narrower run keeps the order of a wider one. */
export function shuffled<T>(items: readonly T[], seed: number, keyOf: (item: T) => string): T[] {
  return items
    .map((item) => ({ item, rank: scramble(hash(`${seed}:${keyOf(item)}`)) }))
    .sort((a, b) => a.rank - b.rank)
    .map(({ item }) => item);
}
