import type { MatchContext } from './comparison.js';
import { refuseDeep } from './refuse-deep.js';

/** Yes, no, or why a comparison cannot tell and what to write instead. */
export type Verdict = boolean | string;

/** Notes why a comparison cannot tell, and returns the current assumption as its result. */
export function cannotTell(context: MatchContext, doubt: string): boolean {
  context.doubt = doubt;
  context.consulted++;
  return context.assumption;
}

export const noUnless = (doubt: string | undefined, context: MatchContext): boolean =>
  doubt !== undefined && cannotTell(context, doubt);

/** Ends a comparison that has failed. `from` is the length that `context.undo` had when it began. */
export function failWithUndo(context: MatchContext, from = 0): false {
  context.undo?.splice(from).forEach((undo) => undo());
  return false;
}

/**
 * Runs a comparison in which some parts may be unable to tell. It first assumes that those match and, if needed, runs
 * again assuming that they do not. If both runs agree, that is the verdict: `[promise, 1]` contains 1 either way.
 * Otherwise it returns the doubt.
 */
export function decide(
  question: (context: MatchContext) => boolean,
  about?: Pick<MatchContext, 'subject' | 'isAboutCall' | 'isLearning'>,
): Verdict {
  const context: MatchContext = {
    assumption: true,
    work: 0,
    consulted: 0,
    subject: about?.subject,
    isAboutCall: about?.isAboutCall,
    isLearning: about?.isLearning,
  };
  // Another call may match as it is, so a count decides by itself when to learn.
  if (!question(context))
    return (
      failWithUndo(context) ||
      (!!context.canLearn && !context.isAboutCall && decide(question, { ...about, isLearning: true }))
    );
  const { doubt } = context;
  return doubt === undefined || question({ ...context, assumption: false, isRepeat: true }) || doubt;
}

export function decideOrRefuse(question: (context: MatchContext) => boolean, subject: unknown): boolean {
  const verdict = decide(question, { subject });
  return typeof verdict === 'string' ? refuseDeep(verdict) : verdict;
}
