import type { MatchContext } from './comparison.js';
import { refuseDeep } from './refuse-deep.js';

/** Yes, no, or why a comparison cannot tell and what to write instead. */
export type Verdict = boolean | string;

/** The answer of a comparison that cannot tell. */
export function cannotTell(context: MatchContext, doubt: string): boolean {
  context.doubt = doubt;
  context.consulted++;
  return context.assumption;
}

export const noUnless = (doubt: string | undefined, context: MatchContext): boolean =>
  doubt !== undefined && cannotTell(context, doubt);

/**
 * Answers a question whose parts may not be able to tell. It assumes that they all say yes and, if that matters, that
 * they all say no. Where the answers agree, the doubt decides nothing: `[promise, 1]` does contain 1.
 */
export function decide(
  question: (context: MatchContext) => boolean,
  about?: Pick<MatchContext, 'subject' | 'isAboutCall'>,
): Verdict {
  const context: MatchContext = {
    assumption: true,
    work: 0,
    consulted: 0,
    subject: about?.subject,
    isAboutCall: about?.isAboutCall,
  };
  if (!question(context)) return false;
  const { doubt } = context;
  return doubt === undefined || question({ ...context, assumption: false, isRepeat: true }) || doubt;
}

export function decideOrRefuse(question: (context: MatchContext) => boolean, subject: unknown): boolean {
  const verdict = decide(question, { subject });
  return typeof verdict === 'string' ? refuseDeep(verdict) : verdict;
}
