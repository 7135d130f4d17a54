import type { Spec, Test } from '../lifecycle/test.js';

/** Where a directive stands, as seen from one feature. */
export interface Position {
  /** It is written on the feature's class, or on a base of that. */
  isOnClass: boolean;
  /** The names of all the class's features, and the index of this one. */
  features: readonly string[];
  index: number;
}

/**
 * What one directive does to the plan: it sets fields of a spec or a test, or adds an interceptor. Each method returns
 * what is wrong, if anything is. That fails the feature, or each feature of the class.
 */
export interface Effect {
  name: string;
  /** For a directive on a class. With `isInherited`, on a base of the class. */
  onClass?(spec: Spec, isInherited: boolean): string | void;
  /** For the feature or row that it is on, or for each feature of its class. Without this it belongs on a class. */
  onFeature?(test: Test, position: Position): string | void;
  /** It may stand on a single row. One that takes part in choosing tests cannot: rows are read after that. */
  fitsRow?: true;
  /** It goes around those that are written below it. Of the others, the last one applied wins. */
  nests?: true;
}
