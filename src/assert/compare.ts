import { accepts, isMatcher } from '../match/matcher.js';

/** `===`, unless a side is a matcher. */
export function is(left: unknown, right: unknown): boolean {
  if (typeof right === 'object' && isMatcher(right)) return accepts(right, left);
  if (typeof left === 'object' && isMatcher(left)) return accepts(left, right);
  return left === right;
}

/** `==`, unless a side is a matcher. */
export function isLoosely(left: unknown, right: unknown): boolean {
  return isMatcher(left) || isMatcher(right) ? is(left, right) : left == right;
}
