import type { ExplainStyle } from '../core/settings.js';

export type Level = 'debug' | 'normal' | 'always';

export interface InstrumentOptions {
  /** Its extension chooses the syntax. Compiled code reports this name as its file. */
  filename: string;
  /** Whether this is a spec file. By default, its name decides. */
  spec?: boolean;
  /** Another runner may take this for a test file, so a subclass in it may be there for the features that it inherits. */
  mayBeTest?: boolean;
  /** Only its being a program's first file says that it may be a test, which does not keep its assertions. */
  isOnlyEntry?: boolean;
  /** Tuvok's assertions below this level are removed, except in a spec or a test. */
  level?: Level;
  explain?: ExplainStyle;
  /** `locals` lets the runtime read a feature's variables; `debug` also adds a `debugger` statement at each failure. */
  inspect?: 'locals' | 'debug';
  /** The code will run under a test runner. */
  isUnderTest?: boolean;
  /** Another runner may count the compiled code for coverage, so it gets no branches that only add speed. */
  mayBeCounted?: boolean;
  /** The code goes into a bundle, so its assertions get the small runtime, which explains less. */
  isBundled?: boolean;
  /** How to bring in the runtime when the file has no `import` or `export` of its own. Default: `require`. */
  format?: 'import' | 'require';
}

export interface SourceMap {
  version: number;
  sources: string[];
  sourcesContent?: (string | null)[];
  names: string[];
  mappings: string;
}

/** Rewritten code. Few callers need the map, so it is made on demand. */
export interface Rewritten {
  code: string;
  map(): SourceMap;
}

export interface Instrumented extends Rewritten {
  /** The file defines a class that may be a specification. */
  hasSpecifications: boolean;
  /** It reaches the runtime by `import`, not `require`. */
  isModule: boolean;
}
