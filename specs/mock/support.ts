import { type Template, feature, text } from '../support/cases.js';

const MOCKS = 'const m = mock(), n = mock();';

/** A feature with the mocks `m` and `n`. */
export const mocking = (...body: Template) => feature`
  ${MOCKS}
  ${text(...body)}
`;

/** The same, for a message that names lines: the body starts on line 1 of the file. */
export const mockingFromLineOne = (...body: Template) => text`
  class Spec extends Specification { async 'it'() { ${MOCKS} ${text(...body)}
  } }
`;
