import { observer } from '../core/problems.js';
import { privateFieldReader } from '../explain/private-fields.js';
import { tryChecks } from './predicate-checks.js';
import { readPrivateFields, readingAhead } from './private-fields/read.js';

/** Gives matchers, which also run in a browser, what needs Node. */
export function installOnNode(): void {
  observer.tryChecks ??= tryChecks;
  privateFieldReader.read ??= readPrivateFields;
  privateFieldReader.readingAhead ??= readingAhead;
}
