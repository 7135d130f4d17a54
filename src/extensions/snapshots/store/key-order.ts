/** The characters from `-` to the end of ASCII, in the order in which Jest and Vitest sort them. */
const ORDER = './:;<=>?@[\\]^_`{|}~\x7f-0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz';

const PART = /[1-9]\d*|[^]/g;

function rank(part: string): number {
  const at = ORDER.indexOf(part[0]);
  return at < 0 ? part.charCodeAt(0) : '-'.charCodeAt(0) + at;
}

const isNumber = (part: string): boolean => part[0] >= '1' && part[0] <= '9';

/** Natural order, in which 2 comes before 10. It depends on no locale, so every machine writes the same file. */
export function compareKeys(one: string, other: string): number {
  const [left, right] = [one.match(PART) ?? [], other.match(PART) ?? []];
  const at = left.findIndex((part, index) => part !== right[index]);
  if (at < 0 || at === right.length) return left.length - right.length;
  const [a, b] = [left[at], right[at]];
  return isNumber(a) && isNumber(b) ? a.length - b.length || (a < b ? -1 : 1) : rank(a) - rank(b);
}
