import { each } from 'tuvok';
import { Cases } from '../support/cases.js';
import { VerdictsSpec } from '../support/verdicts.js';
import { FALSE_PASS_CASES } from './false-pass-cases.js';
import { HELPER_CASES } from './helper-cases.js';

const CASES = [...FALSE_PASS_CASES, ...HELPER_CASES];

/** What looks like a check is either checked or refused, with its fix. */
export class NoFalsePassSpec extends VerdictsSpec {
  static cases = new Cases(CASES.map(([, source]) => source));

  '#title'(source: string, verdict: string, says?: string) {
    expect: this.verifyCase(source, verdict, says);
    where: [title, source, verdict, says = undefined] = each(CASES);
  }
}
