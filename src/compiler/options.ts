import type { ExplainStyle } from '../core/settings.js';

export type Level = 'debug' | 'normal' | 'always';

export interface InstrumentOptions {
  /** Its extension chooses the syntax. Compiled code reports this name as its file. */
  filename: string;
  /** Whether this is a spec file. By default, its name decides. */
  spec?: boolean;
  /**
   * Another runner may take this for a test file. Then `class A extends Base {}` in it may be a specification that
   * inherits all its features.
   */
  mayBeTest?: boolean;
  /**
   * `mayBeTest` is set only because Node was started with this file, as in `node app.ts`. It is more likely an
   * application, so `level` still removes its assertions.
   */
  isOnlyEntry?: boolean;
  /** Tuvok's assertions below this level are removed, except in a spec or a test. */
  level?: Level;
  explain?: ExplainStyle;
  /** `locals` lets the runtime read a feature's variables; `debug` also adds a `debugger` statement at each failure. */
  inspect?: 'locals' | 'debug';
  /** The code will run under a test runner. */
  isUnderTest?: boolean;
  /** Another runner may measure coverage on the compiled code, so branches that only add speed are left out. */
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
