import { Specification, assert, containing, timeout } from 'tuvok';
import type { Cases } from './cases.js';

/** The base of specs that are a list of small spec files, each with the verdict that it must get. */
@timeout(60_000)
export abstract class VerdictsSpec extends Specification {
  static cases: Cases;

  static setupSpec() {
    this.cases.run();
  }

  verifyCase(source: string, verdict: string, says: string | undefined) {
    const { cases } = this.constructor as typeof VerdictsSpec;
    assert(cases.verdict(source) === verdict, cases.messages(source));
    if (says) assert(cases.messages(source) === containing(says));
  }
}
