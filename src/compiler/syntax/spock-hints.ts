const NEARBY = 80;
const HABITS: [RegExp, string][] = [
  [
    /\(\s*\w+\s*\.\.\s*\w+\s*\)\s*\*/,
    'For a range of calls, write `between(1, 3) *`, `atLeast(1) *` or `atMost(3) *`.',
  ],
  [/\)\s*>>\s*\{/, 'For a computed answer, write `>> answers((…args) => …)`; for an exception, `>> throws(error)`.'],
  [/[(,]\s*\*_\s*\)/, 'For any further arguments, write `..._`.'],
];

/** Advice for a syntax error on a line with Spock's own syntax for mocks, such as `(1..3) * m.f()`. */
export function spockHint(source: string, offset: number): string {
  const start = Math.max(source.lastIndexOf('\n', offset) + 1, offset - NEARBY);
  const [line] = source.slice(start, offset + NEARBY).split('\n', 1);
  const fix = HABITS.find(([pattern]) => pattern.test(line))?.[1];
  return fix ? `\n${fix}` : '';
}
