import { installDetails } from '../assert/details/install.js';
import { observer } from '../core/problems.js';
import { printers } from '../print/printers.js';
import { privateFieldReader } from '../print/private-fields.js';
import { isBuiltInModule } from './built-in-modules.js';
import { diagramOf, tryChecks } from './predicate-checks.js';
import { readPrivateFields, readingAhead } from './private-fields/read.js';

/** Gives matchers, which also run in a browser, what needs Node. */
export function installOnNode(): void {
  installDetails();
  printers.isBuiltInModule ??= isBuiltInModule;
  observer.diagramOf ??= diagramOf;
  observer.tryChecks ??= tryChecks;
  privateFieldReader.read ??= readPrivateFields;
  privateFieldReader.readingAhead ??= readingAhead;
}
