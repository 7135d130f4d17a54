import { SKIPPED, type Before, type Evaluation, type Term } from '../../core/site.js';
import { isMatcher, rulesOf } from '../../match/matcher.js';

export interface Comparison {
  operator: string;
  left: unknown;
  right: unknown;
  actual: unknown;
  expected: unknown;
}

/** A term that ran. */
export interface Recorded extends Term {
  source: string;
  value: unknown;
  /** What to draw: the value, or how it looked before a mutator changed it. */
  shown: unknown;
}

export function recorded({ site, values }: Evaluation, index: number): Recorded | undefined {
  const term = site.terms[index];
  if (!term || !(index in values) || values[index] === SKIPPED) return undefined;
  const { value, shown } = term.before ? (values[index] as Before) : { value: values[index], shown: values[index] };
  return { ...term, source: site.source.slice(term.start, term.end), value, shown };
}

export const operandsOf = (evaluation: Evaluation, term: Term): (Recorded | undefined)[] =>
  (term.operands ?? []).map((index) => recorded(evaluation, index));

/** The terms to draw, each after those that it is made of. */
export const drawnTerms = (evaluation: Evaluation): Recorded[] =>
  evaluation.site.terms
    .flatMap((term, index) => (!term.hidden && recorded(evaluation, index)) || [])
    .sort((left, right) => left.end - right.end || right.start - left.start);

/** The sides of a comparison. `expected` is as written, and `reversed` says that it is the left one. */
export function sidesOf(evaluation: Evaluation, term?: Term): (Comparison & { reversed: boolean }) | undefined {
  if (!term?.operator || !/^([=!]==?|[<>]=?)$/.test(term.operator)) return undefined;
  const [left, right] = operandsOf(evaluation, term);
  if (!left || !right) return undefined;
  const rank = (side: Recorded): number => (isMatcher(side.value) ? 2 : side.literal ? 1 : 0);
  const reversed = rank(left) > rank(right);
  const [actual, expected] = reversed ? [right.value, left.value] : [left.value, right.value];
  return { operator: term.operator, left: left.value, right: right.value, actual, expected, reversed };
}

/** `v` for `equal(v)` and `like(v)`, which can be set beside the actual value. */
export function plainExpected(expected: unknown): unknown {
  const rules = rulesOf(expected);
  return rules?.pattern && rules.name !== 'approx' ? rules.pattern.value : expected;
}

export interface Causes {
  /** The terms whose values made the check fail. */
  terms: Recorded[];
  /** The operand that decided each failed `&&` chain. */
  decisive: Recorded[];
}

/** Follows a failure down through `&&`, `||`, `??` and `!`. */
export function causesOf(evaluation: Evaluation): Causes {
  const causes: Causes = { terms: [], decisive: [] };
  function follow(term: Recorded | undefined, inFailedChain?: boolean): void {
    if (!term) return;
    const { operator, value } = term;
    const isFailedChain = operator === '&&' && !value;
    if (inFailedChain && !isFailedChain) causes.decisive.push(term);
    const [left, right] = operandsOf(evaluation, term);
    const needsBoth = operator === (value ? '&&' : '||');
    if (operator === '!') follow(left);
    else if (needsBoth) for (const operand of [left, right]) follow(operand);
    else if (/^(&&|\|\||\?\?)$/.test(operator ?? '')) follow(right ?? left, isFailedChain);
    else causes.terms.push(term);
  }
  follow(recorded(evaluation, evaluation.site.root));
  return causes;
}
