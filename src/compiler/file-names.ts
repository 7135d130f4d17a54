/** Files that the runner finds by itself. */
export const isSpecName = (filename: string): boolean => /[._]spec\.(?:[cm]?[jt]s|[jt]sx)$/.test(filename);

/** A cheap look that spares most files the parser: `false` means that `instrument` would leave the file alone. */
export const mayNeedInstrumenting = (source: string): boolean =>
  /['"](?:tuvok(?:\/assert)?|(?:node:)?assert(?:\/strict)?)['"]/.test(source) || mayHaveFeatures(source);

/** A class, and what may be a block's label, perhaps with a comment before or after its name. */
export const mayHaveFeatures = (source: string): boolean =>
  /\bclass\b/.test(source) && /(?:^|[{};]|\*\/)\s*(?:given|when|then|expect)\s*(?::|\/[/*])/m.test(source);

/** Files that other runners take for tests by their name alone. */
export const isTestName = (filename: string): boolean =>
  /(?:^|[\\/._-])(?:test|spec)\.(?:[cm]?[jt]s|[jt]sx)$/.test(filename);

export const isCodeName = (filename: string): boolean => /\.(?:[cm]?[jt]s|[jt]sx)$/.test(filename);

/** Files that other runners may take for tests, by their name or their folder. */
export const mayBeTestName = (filename: string): boolean =>
  isTestName(filename) || /(?:^|[\\/])(?:(?:tests?|specs?|__tests__)[\\/]|test-[^\\/]*$)/.test(filename);

/** A subclass that only inherits its features has no mark of Tuvok's. */
export const isWorthParsing = (source: string, filename: string, mayBeTest: boolean): boolean =>
  isSpecName(filename) ||
  mayNeedInstrumenting(source) ||
  (mayBeTest && /\bclass\b/.test(source) && /\bextends\b/.test(source));

/** A cheap look for another runner's tests, in a file of any name. */
export const mayDeclareTests = (source: string): boolean =>
  /(?<![\w$.])(?:describe|suite|it|test)(?:\.\w+)*(?:\.each\b|\s*\(\s*['"`])/.test(source);
