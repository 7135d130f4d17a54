// What compiled `assert()` calls import in a bundle, which must stay small. Not for people: it changes with the
// compiler.
export { is, isLoosely } from '../assert/compare.js';
export { conclude, done, interrupted, run } from '../assert/compiled.js';
export { Probe, seen } from '../assert/every.js';
export { plugins } from '../core/plugins.js';
export { before } from '../print/before.js';
