// What a file's name and text tell without parsing it. This loads at every start, so it must not import the parser.
import { FOREIGN_TEST_FUNCTIONS, SEARCHED_LABELS, TEST_FUNCTIONS } from './words.js';

export const isCodeName = (filename: string): boolean => /\.(?:[cm]?[jt]s|[jt]sx)$/.test(filename);

/** Files that Tuvok's runner finds by itself: `cart.spec.ts`, `cart_spec.js`. */
export const isSpecName = (filename: string): boolean => isCodeName(filename) && /[._]spec\.\w+$/.test(filename);

/** Files that other runners take for tests by their name alone: `cart.test.ts`, `cart-spec.js`, `test.js`. */
export const isTestName = (filename: string): boolean =>
  isCodeName(filename) && /(?:^|[\\/._-])(?:test|spec)\.\w+$/.test(filename);

/** Files that other runners may take for tests, by their name or their folder: `test/cart.js`, `test-cart.js`. */
export const mayBeTestName = (filename: string): boolean =>
  isTestName(filename) || /(?:^|[\\/])(?:(?:tests?|specs?|__tests__)[\\/]|test-[^\\/]*$)/.test(filename);

const CLASS = /\bclass\b/;
const CHECKING_MODULE = /['"](?:tuvok(?:\/assert)?|(?:node:)?assert(?:\/strict)?)['"]/;
/** A label at the start of a statement. A comment may stand before its name or after it. */
const LABEL = new RegExp(String.raw`(?:^|[{};]|\*/)\s*(?:${SEARCHED_LABELS.join('|')})\s*(?::|/[/*])`, 'm');
/** `it('adds', …)` or `test.each`. It demands a title, since any file is searched and `test(value)` is common code. */
const TITLED_TEST = new RegExp(
  String.raw`(?<![\w$.])(?:${TEST_FUNCTIONS.join('|')})(?:\.\w+)*(?:\.each\b|\s*\(\s*['"\x60])`,
);
/** Any call of such a function. It demands no title, since the text must not claim a file that the parser would not. */
const FOREIGN_TEST_CALL = new RegExp(
  String.raw`(?<![\w$.])(?:${FOREIGN_TEST_FUNCTIONS.join('|')})(?:\s*\.\s*\w+)*\s*[(\x60<]`,
);

export const mayHaveFeatures = (source: string): boolean => CLASS.test(source) && LABEL.test(source);

/** Whether a file of any name may declare tests of another runner's. */
export const mayDeclareTests = (source: string): boolean => TITLED_TEST.test(source);

/** Whether a file that is named like a spec may belong to another runner. */
export const mayCallOtherRunner = (source: string): boolean => FOREIGN_TEST_CALL.test(source);

const mayHaveChecks = (source: string): boolean => CHECKING_MODULE.test(source) || mayHaveFeatures(source);

/** Whether Tuvok's own loader must instrument a file. Under it, a helper that uses Testing Library is spec code too. */
export const isWorthParsingForLoader = (source: string, isSpec: boolean): boolean =>
  isSpec || mayHaveChecks(source) || source.includes('@testing-library/');

/**
 * Whether a host must instrument a file. In a test, `class A extends Base {}` may inherit features without naming
 * Tuvok.
 */
export const isWorthParsingForHost = (source: string, filename: string, mayBeTest: boolean): boolean =>
  isSpecName(filename) || mayHaveChecks(source) || (mayBeTest && CLASS.test(source) && /\bextends\b/.test(source));

/**
 * Whether a host's test file may get specifications from a function that it imports, though its own text shows none.
 */
export const mayImportSpecifications = (source: string, mayBeTest: boolean): boolean =>
  (mayBeTest || mayDeclareTests(source)) && /\b(?:import|require)\b/.test(source);

/** One token, string or comment, or the head of a subclass. It matches no template, regular expression or JSX. */
const PLAIN_TOKEN =
  /class\s+[\w$]+\s+extends\s|[\w$]+|[^\w$'"`/<]+|'(?:[^'\\\n]|\\.)*'|"(?:[^"\\\n]|\\.)*"|\/\/.*|\/\*[^]*?\*\/|(?<=[\w$])</y;
/** Only this much of a file is scanned, since a longer token could overflow the stack of the regular expression. */
const MOST_SCANNED = 100_000;

/**
 * Scans for a subclass outside strings and comments. It gives up at the first thing that `PLAIN_TOKEN` cannot match.
 */
function plainlyDeclaresSubclass(source: string): boolean {
  PLAIN_TOKEN.lastIndex = 0;
  for (let token; (token = PLAIN_TOKEN.exec(source));) if (/^class\s/.test(token[0])) return true;
  return false;
}

/** What `isOurs` in `ownership.ts` would answer, where the text leaves no doubt. Otherwise `undefined`. */
export function ownershipByText(source: string): boolean | undefined {
  // `clas A extends Specification` goes to the parser, so that the typo is reported.
  if (!CLASS.test(source) && !/\bSpecification\b/.test(source)) return false;
  return plainlyDeclaresSubclass(source.slice(0, MOST_SCANNED)) && !mayCallOtherRunner(source) ? true : undefined;
}
