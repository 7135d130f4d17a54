import nodeAssert from 'node:assert';
import { isObject } from '../core/values.js';
import { chooseExplain } from './choices.js';
import { type FunctionText, readFunction } from './function-text.js';
import { instrument } from './instrument.js';
import type { InstrumentOptions } from './options.js';

type Scope = Record<string, unknown>;

export type FunctionOptions = Pick<InstrumentOptions, 'explain'>;

/** What the rewritten function needs of Tuvok's other layers. */
export interface FunctionRuntime {
  assert: unknown;
  /** The module `tuvok/internal/assert`. */
  internal: object;
}

const RUNTIME = '$tuvokRuntime';
const DECLARATIONS = '\n;"the declarations";';
const RESERVED = /^(?:default|class|function|import|export|new|delete|in|if|else|for|while|do|this|null|true|false)$/;

const isName = (name: string): boolean => /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(name) && !RESERVED.test(name);

/** Recognises Tuvok's `assert` by its members, since each copy of Tuvok has its own function. */
const isTuvoks = (value: unknown): boolean =>
  typeof value === 'function' && ['debug', 'always'].every((level) => typeof Reflect.get(value, level) === 'function');

const isNodes = (value: unknown): boolean => [nodeAssert, nodeAssert.strict, nodeAssert.ok].includes(value as never);

/**
 * If the value is an `assert` function, or a module that has one, a `require` call that the compiler recognises for it.
 */
function originOf(value: unknown): string | undefined {
  if (isNodes(value)) return 'require("node:assert")';
  if (isTuvoks(value)) return 'require("tuvok/assert").assert';
  if (!isObject(value)) return undefined;
  const own = (name: string): unknown => (Object.hasOwn(value, name) ? Reflect.get(value, name) : undefined);
  return isTuvoks(own('assert'))
    ? 'require("tuvok/assert")'
    : isNodes(own('ok'))
      ? 'require("node:assert")'
      : undefined;
}

/**
 * Instruments the function. Declarations such as `const assert = require(…)` are added so that the compiler recognises
 * the names, and removed afterwards. They go at the end, so that the function keeps its columns.
 */
function upgrade({ expression }: FunctionText, scope: Scope, options: InstrumentOptions): string | undefined {
  const declarations = Object.entries(scope).flatMap(([name, value]) => {
    const origin = originOf(value);
    return origin ? `const ${name}=${origin};` : [];
  });
  const last = DECLARATIONS + declarations.join('');
  const code = instrument(`return ${expression}${last}`, { ...options, spec: false })?.code;
  if (code === undefined) return undefined;
  const at = code.lastIndexOf(last);
  return (code.slice(0, at) + code.slice(at + last.length)).replace('require("tuvok/internal/assert")', RUNTIME);
}

export function rewriteFunctionWith<F extends Function>(
  runtime: FunctionRuntime,
  fn: F,
  given: object = {},
  options: FunctionOptions = {},
): F {
  if (typeof fn !== 'function' || !isObject(given))
    throw new TypeError(
      'rewriteFunction() takes a function, and an object with its outer variables: rewriteFunction(fn, { limit }).',
    );
  const scope = Object.fromEntries(
    Object.entries({ assert: runtime.assert, ...given }).filter(([name]) => isName(name)),
  );
  const explain = chooseExplain(options.explain);
  const text = readFunction(fn, Object.keys(scope));
  // A function that Tuvok compiled explains its failures already, and still has its own closure.
  if (text.isCompiled) return fn;

  const body =
    upgrade(text, scope, { filename: `${fn.name || 'function'}.js`, explain }) ?? `return ${text.expression}`;
  const create = new Function(RUNTIME, ...Object.keys(scope), `${text.isStrict ? '"use strict";' : ''}${body}`);
  const made: unknown = create(runtime.internal, ...Object.values(scope));
  const rewritten = text.unwrap(made);
  return Object.defineProperty(rewritten, 'name', { value: fn.name }) as F;
}
