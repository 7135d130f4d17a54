import { copyWithin } from '../match/deep-copy.js';
import type { Arguments } from './model.js';

// In properties and items; 64 bytes of a buffer count as one. docs/mocks.md states these bounds.
const MOST_FOR_AN_ARGUMENT = 20_000;
const ALLOWANCE_OF_A_FEATURE = 200_000;
const LEAST_FOR_AN_ARGUMENT = 50;

/**
 * Copies the arguments of one feature's calls. Once its allowance is spent, copies are small, so that many calls stay
 * fast.
 */
export class ArgumentCopies {
  private allowance = ALLOWANCE_OF_A_FEATURE;

  remember(args: unknown[]): Arguments {
    const result: Arguments = { args, remembered: [] };
    args.forEach((value, index) => {
      if (typeof value !== 'object' || !value) return void result.remembered.push(value);
      const budget = Math.max(LEAST_FOR_AN_ARGUMENT, Math.min(MOST_FOR_AN_ARGUMENT, this.allowance));
      const { copy, spent, isCut } = copyWithin(value, budget, (result.earlier ??= new Map()));
      this.allowance -= spent;
      result.remembered.push(copy);
      if (isCut) (result.cut ??= []).push(index);
    });
    return result;
  }
}
