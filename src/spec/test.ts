import type { FeatureOutline } from '../model/class-outline.js';
import type { Place } from '../core/site.js';
import type { PlannedTest } from './contract.js';
import type { Variables } from './data/sources.js';
import type { Directions } from './decorators.js';

/** What the rows of one feature have in common. */
export interface Feature {
  outline: FeatureOutline;
  place: Place;
  /** The class's directives and its own. */
  directions: Directions;
  broken?: { error: unknown };
}

/** A planned test, with what only this layer needs. */
export interface Test extends PlannedTest {
  of: Feature;
  variables?: Variables;
  /** Why it cannot run. */
  broken?: { error: unknown };
}
