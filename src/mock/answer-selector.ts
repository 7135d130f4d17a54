import type { Answer } from './answers.js';
import type { Rule } from './model.js';

/** Picks each call's answer, and keeps how often every rule has answered. */
export class AnswerSelector {
  private taken: Map<Rule, number> | undefined;

  /** The next answer of the rule that applies, if any does. Earlier layers hide later ones. */
  next(layers: Rule[][], applies: (rule: Rule) => boolean): Answer | undefined {
    const rule = this.choose(layers, applies);
    if (!rule) return undefined;
    const turn = this.of(rule);
    (this.taken ??= new Map()).set(rule, turn + 1);
    return rule.answers[Math.min(turn, rule.answers.length - 1)];
  }

  private of(rule: Rule): number {
    return this.taken?.get(rule) ?? 0;
  }

  private choose(layers: Rule[][], applies: (rule: Rule) => boolean): Rule | undefined {
    let full: Rule | undefined;
    for (const rules of layers) {
      const candidates = rules.filter(applies);
      const plain = candidates.findLastIndex((rule) => !rule.count);
      // A counted line answers until it reaches its maximum. One without a maximum gives way to a later uncounted
      // answer.
      const open = candidates.find(
        (rule, at) => rule.count && this.of(rule) < rule.count.max && (rule.count.max < Infinity || at > plain),
      );
      if (open || plain >= 0) return open ?? candidates[plain];
      full ??= candidates.at(-1);
    }
    // A surplus call still gets an answer, so that the failure is "too many" and not a crash in the code under test.
    return full;
  }
}
