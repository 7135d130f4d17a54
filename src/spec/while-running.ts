import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, sep } from 'node:path';
import { Scope } from '../check/scope.js';
import { signalError } from '../check/signals.js';
import { misuse } from '../core/problems.js';
import { isObject, isThenable } from '../core/values.js';
import { printShort } from '../print/print.js';
import { ExecutionState } from './execution-state.js';

function demandReason(name: string, reason: unknown): void {
  if (typeof reason !== 'string' || reason === '')
    misuse(
      `${name}() takes a reason, but got ${printShort(reason)}. For a condition, write \`if (…) ${name}('why')\`.`,
    );
}

/** Skips the subtest or feature that is running. In `setupSpec` it skips the class, and at a file's top level the file. */
export function skipNow(reason: string): never {
  demandReason('skipNow', reason);
  const skipped = Scope.current()?.subtest ?? ExecutionState.current();
  if (skipped) skipped.skipped ??= reason;
  throw signalError({ kind: 'skip', reason });
}

/** Ends the whole run after this feature's clean-up. The run fails. */
export function stopRun(reason: string): never {
  demandReason('stopRun', reason);
  ExecutionState.current()?.stop(reason);
  throw signalError({ kind: 'stop', reason });
}

/** What this feature has printed so far. */
export function output(): string {
  return ExecutionState.demand('output()').setup.options.output();
}

/** A new empty folder, removed when the feature ends or, from `setupSpec`, when the class does. */
export function tempDir(): string {
  const run = ExecutionState.demand('tempDir()');
  const { tmpdir } = createRequire(import.meta.url)('node:os') as typeof import('node:os');
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'tuvok-')));
  const before = process.cwd();
  run.resources.push(() => {
    if ((process.cwd() + sep).startsWith(folder + sep)) process.chdir(before);
    rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  });
  return folder;
}

const SAY_HOW = 'Say how: `autoCleanup(resource, (it) => it.stop())`.';
const RELEASES = [Symbol.asyncDispose, Symbol.dispose, 'dispose', 'close'];

/** Disposes of the resource, or closes it, after `cleanup`. The latest goes first. */
export function autoCleanup<T>(resource: T, dispose?: (resource: T) => unknown): T {
  const run = ExecutionState.demand('autoCleanup()');
  const key = dispose
    ? undefined
    : RELEASES.find((name) => isObject(resource) && name && typeof Reflect.get(resource, name) === 'function');
  if (typeof dispose !== 'function' && !key) {
    if (dispose)
      misuse(`autoCleanup() takes a function after the resource, but got ${printShort(dispose)}. ${SAY_HOW}`);
    const fix = isThenable(resource) ? 'Put `await` before it.' : SAY_HOW;
    misuse(
      `autoCleanup() cannot release ${printShort(resource)}: it has no Symbol.dispose, Symbol.asyncDispose, dispose() or close(). ${fix}`,
    );
  }
  run.resources.push(() => (key ? (resource as Record<PropertyKey, () => unknown>)[key]() : dispose!(resource)));
  return resource;
}
