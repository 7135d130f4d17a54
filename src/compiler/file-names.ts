/** Files that the runner finds by itself. */
export const isSpecName = (filename: string): boolean => /[._]spec\.(?:[cm]?[jt]s|[jt]sx)$/.test(filename);

/** A cheap look that spares most files the parser: `false` means that `instrument` would leave the file alone. */
export const mayNeedInstrumenting = (source: string): boolean =>
  /['"](?:tuvok(?:\/assert)?|(?:node:)?assert(?:\/strict)?)['"]/.test(source) ||
  (/\bclass\b/.test(source) && /(?:^|[{};])\s*(?:given|when|then|expect)\s*:/m.test(source));
