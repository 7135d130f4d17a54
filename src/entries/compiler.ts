import { assert } from '../assert/assert.js';
import { type FunctionOptions, rewriteFunctionWith } from '../compiler/rewrite-function.js';
import * as internal from './internal-assert.js';

export { type CompileOptions, type Compiled, compile } from '../compiler/compile.js';

/**
 * Returns `fn` with its `assert()` calls upgraded. It is made again from its source, so `scope` must supply the outer
 * variables that it uses. `assert` is Tuvok's, unless `scope` has another.
 */
export function rewriteFunction<F extends Function>(fn: F, scope?: object, options?: FunctionOptions): F {
  return rewriteFunctionWith({ assert, internal }, fn, scope, options);
}
