import { members } from '../support/cases.js';

/** A feature with the mocks `m` and `n`. Its body starts on line 1. */
export const mocking = (body: string, more = '') =>
  members(`async 'it'() { const m = mock(), n = mock(); ${body}\n} ${more}`);
