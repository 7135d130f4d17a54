import { diffArrays } from 'diff';

/**
 * The indexes of two items that differ, and the position in the actual list. An index is -1 if the item has no partner.
 */
export type Change = [actual: number, expected: number, position: number];

/** Where two lists differ: the items from each `From` up to each `To`. */
export interface Gap {
  actualFrom: number;
  actualTo: number;
  expectedFrom: number;
  expectedTo: number;
}

type Same = (actualIndex: number, expectedIndex: number) => boolean;

const LARGEST_WEIGHED = 12;
const MOST_EDITS = 300;
const MOST_COMPARISONS = 3_000_000;

function range(from: number, to: number): number[] {
  const indexes: number[] = [];
  while (from < to) indexes.push(from++);
  return indexes;
}

/** What is left of two lists without their common start and end. */
export function trimmed(actualTo: number, expectedTo: number, same: Same): Gap {
  let from = 0;
  while (from < actualTo && from < expectedTo && same(from, from)) from++;
  while (from < actualTo && from < expectedTo && same(actualTo - 1, expectedTo - 1)) {
    actualTo--;
    expectedTo--;
  }
  return { actualFrom: from, actualTo, expectedFrom: from, expectedTo };
}

const sizeOf = (gap: Gap): number => Math.max(gap.actualTo - gap.actualFrom, gap.expectedTo - gap.expectedFrom);

/** The stretches in which two lists differ. When finding them is too much work, one stretch holds them all. */
export function gapsBetween(actualLength: number, expectedLength: number, same: Same): Gap[] {
  const whole = trimmed(actualLength, expectedLength, same);
  const size = sizeOf(whole);
  if (size < 2 || size > MOST_COMPARISONS / 2) return size ? [whole] : [];
  let { actualFrom: actual, expectedFrom: expected } = whole;
  let comparisons = 0;
  const edits = diffArrays(range(actual, whole.actualTo), range(expected, whole.expectedTo), {
    comparator: (left, right) => comparisons++ < MOST_COMPARISONS && same(left, right),
    maxEditLength: MOST_EDITS,
  });
  if (!edits) return [whole];
  const gaps: Gap[] = [];
  let gap: Gap | undefined;
  for (const { added, removed, count } of edits) {
    if (!added && !removed) gap = undefined;
    else if (!gap) gaps.push((gap = { ...whole, actualFrom: actual, expectedFrom: expected }));
    if (!added) actual += count;
    if (!removed) expected += count;
    if (gap) Object.assign(gap, { actualTo: actual, expectedTo: expected });
  }
  return gaps;
}

/**
 * Pairs the items of each gap in order. Where one side has more, `distance` decides which were inserted. If
 * `gapsBetween` gave up, a gap also holds items that are the same, so the caller must compare each pair.
 */
export function* changesIn(gaps: Gap[], distance: (actual: number, expected: number) => number): Iterable<Change> {
  for (const gap of gaps) {
    const { actualTo, expectedTo } = gap;
    let { actualFrom: left, expectedFrom: right } = gap;
    const isSmall = sizeOf(gap) <= LARGEST_WEIGHED;
    const hasCloser = (count: number, other: (offset: number) => number): boolean =>
      isSmall && range(1, count + 1).some((offset) => other(offset) < distance(left, right));
    while (left < actualTo || right < expectedTo) {
      const surplus = actualTo - left - (expectedTo - right);
      if (left === actualTo) yield [-1, right++, left];
      else if (right === expectedTo || hasCloser(surplus, (by) => distance(left + by, right))) yield [left, -1, left++];
      else if (hasCloser(-surplus, (by) => distance(left, right + by))) yield [-1, right++, left];
      else yield [left, right++, left++];
    }
  }
}

/** Merges the gaps into one if comparing index by index finds no more changes than the insertions and removals do. */
export function inPlaceIfShorter(gaps: Gap[], same: Same): Gap[] {
  const whole = gaps.length > 1 && { ...gaps[0], actualTo: gaps.at(-1)!.actualTo, expectedTo: gaps.at(-1)!.expectedTo };
  if (!whole || whole.actualTo !== whole.expectedTo) return gaps;
  if (gaps.every((gap) => gap.actualTo === gap.expectedTo)) return gaps;
  let allowed = gaps.reduce((sum, gap) => sum + sizeOf(gap), 0);
  for (let index = whole.actualFrom; index < whole.actualTo; index++)
    if (!same(index, index) && --allowed < 0) return gaps;
  return [whole];
}
