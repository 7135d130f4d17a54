import { ASSERTION_FUNCTIONS } from './assertion-functions.js';
import { CATCHING } from './catching.js';
import { FOR_EACH } from './for-each.js';
import { HABITS } from './habits.js';
import { HELPER_METHODS } from './helper-methods.js';
import { LAZY_REQUESTS } from './lazy-requests.js';
import { LOOK_ALIKES } from './look-alikes.js';
import { MATCHERS } from './matchers.js';
import { MOCKS } from './mocks.js';
import { NO_CHECK } from './no-check.js';
import { PLACEMENT } from './placement.js';
import { PREDICATES } from './predicates.js';
import { PROMISES } from './promises.js';
import { TRUTHY_VALUES } from './truthy-values.js';

export const NO_FALSE_PASS = [
  ...ASSERTION_FUNCTIONS,
  ...CATCHING,
  ...FOR_EACH,
  ...HABITS,
  ...HELPER_METHODS,
  ...LAZY_REQUESTS,
  ...LOOK_ALIKES,
  ...MATCHERS,
  ...MOCKS,
  ...NO_CHECK,
  ...PLACEMENT,
  ...PREDICATES,
  ...PROMISES,
  ...TRUTHY_VALUES,
];
