// Which files the language applies to. This goes by the syntax tree and its bindings, not by words in the text.
import type { Class, Program } from 'oxc-parser';
import { FOR_PRODUCTION, Imports } from '../imports.js';
import type { InstrumentOptions } from '../options.js';
import { resolve } from '../syntax/scope.js';
import { rootOf } from '../syntax/shapes.js';
import { type Node, isClass, walk } from '../syntax/tree.js';
import { hasConditionBlock, mayInheritFeatures } from './classes.js';
import { isSpecName, isTestName } from './quick-look.js';
import { RUNNER_MODULES, TEST_FUNCTIONS } from './words.js';

/** Whether a node imports another runner, or calls one of its globals such as `describe`. */
function showsTests(node: Node): boolean {
  if (node.type === 'ImportDeclaration')
    return node.importKind !== 'type' && RUNNER_MODULES.includes(node.source.value);
  if (node.type !== 'CallExpression') return false;
  const [root, [first]] = [rootOf(node.callee), node.arguments];
  if (root.type !== 'Identifier') return false;
  if (root.name === 'require') return first?.type === 'Literal' && RUNNER_MODULES.includes(String(first.value));
  return TEST_FUNCTIONS.includes(root.name) && !resolve(root.name, node);
}

export interface Survey {
  imports: Imports;
  /** The whole language applies, not just `assert()`. */
  isSpecCode: boolean;
  /** The file is a spec or a test, so no `level` removes its assertions. */
  keepsAsserts: boolean;
}

/** Decides how a file is compiled. `visit` is called for every node, which spares the caller a second walk. */
export function surveyFile(program: Program, options: InstrumentOptions, visit: (node: Node) => void): Survey {
  const { filename, spec, mayBeTest } = options;
  const imports = new Imports();
  const classes: Class[] = [];
  let hasTests = false;
  walk(program, (node) => {
    imports.notice(node);
    hasTests ||= !spec && showsTests(node);
    if (isClass(node)) classes.push(node);
    visit(node);
  });
  const hasFeatures = classes.some(hasConditionBlock);
  // Only in a spec file is `Specification` from the user's module taken for Tuvok's. Elsewhere it may be a domain
  // class.
  if (spec ?? (isSpecName(filename) && hasFeatures)) imports.trustBarrels();
  const mayHaveSubSpecs = spec === undefined && (mayBeTest || isSpecName(filename));
  const usesLanguage = [...imports.fromTuvok].some((name) => !FOR_PRODUCTION.has(name) || isSpecName(filename));
  // A helper file that uses Testing Library's `waitFor` is spec code only under Tuvok's runner. Another runner's tests
  // must pass and fail as they did.
  const isTestUtility = spec === false && options.isUnderTest === true && imports.waitsWithTestingLibrary;
  const isSpecCode =
    spec === true ||
    hasFeatures ||
    usesLanguage ||
    isTestUtility ||
    (mayHaveSubSpecs && classes.some(mayInheritFeatures));
  const keepsAsserts = isSpecCode || hasTests || isTestName(filename) || Boolean(mayBeTest && !options.isOnlyEntry);
  return { imports, isSpecCode, keepsAsserts };
}
