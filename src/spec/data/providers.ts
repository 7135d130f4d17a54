// The compiler takes these out of a `where` block, so a call that is really made stands in the wrong place.
import { misuse } from '../../core/problems.js';

/** @internal */
export const outsideWhere = (example: string): never =>
  misuse(`This has a meaning only directly in a \`where\` block, imported from 'tuvok':\n  where: ${example}`);

/** Rows of data, in a `where` block. A cell is a literal or `${an expression}`. */
export function table(text: TemplateStringsArray, ...cells: unknown[]): void;
export function table(): void {
  outsideWhere('table`…`;');
}

/** One row for each item, in a `where` block: `a = each([1, 2])`. */
export function each<T>(rows: Iterable<T> | AsyncIterable<T> | Promise<Iterable<T> | AsyncIterable<T>>): T;
export function each(): unknown {
  return outsideWhere('a = each([1, 2]);');
}
