export { assert } from '../assert/assert.js';
export { AssertionError } from '../assert/assertion-error.js';
export { type Check, type Plugin, use } from '../core/plugins.js';
