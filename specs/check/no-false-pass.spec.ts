import { verdictsOf } from '../support/verdicts.js';
import { NO_FALSE_PASS } from './no-false-pass/index.js';

/** What looks like a check is either checked or refused, with its fix. */
export class NoFalsePassSpec extends verdictsOf(NO_FALSE_PASS) {}
