import type { CoverageSettings } from '../../config/coverage-kind.js';

/** What one configuration says of coverage. */
export interface CoverageRules extends Omit<CoverageSettings, 'enabled'> {
  /** What the patterns are relative to. */
  folder: string;
  /** For messages: a configuration file, or `run()`. */
  setIn: { include: string; thresholds: string };
  /** A project's rules are for the files in its folder. Those of the root are for all. */
  project?: { name: string; runs: boolean };
}

export interface CoverageRequest {
  /** The root's, and then each project's. */
  rules: CoverageRules[];
  /** Those of `setupFiles` and `globalSetup`. */
  setUpFiles: string[];
}
