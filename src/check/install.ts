import { installDetails } from '../assert/details/install.js';
import { observer } from '../core/problems.js';
import { printers } from '../print/printers.js';
import { privateFieldReader } from '../print/private-fields.js';
import { isBuiltInModule } from './built-in-modules.js';
import { diagramOf, tryChecks } from './predicate-checks.js';
import { readPrivateFields, readingAhead } from './private-fields/read.js';

/**
 * Installs the parts of printing and matching that need Node. Those layers cannot import it, since they also run in a
 * browser.
 */
export function installOnNode(): void {
  installDetails();
  printers.isBuiltInModule ??= isBuiltInModule;
  observer.diagramOf ??= diagramOf;
  observer.tryChecks ??= tryChecks;
  privateFieldReader.read ??= readPrivateFields;
  privateFieldReader.readingAhead ??= readingAhead;
}
