import { combineFailures } from '../../check/combined-error.js';
import { shared } from '../../core/shared.js';
import type { Failure } from '../../model/report.js';
import { type Definition, takeDefinitions } from '../../spec/registry.js';

const state = shared('classes that functions made', () => ({ waiting: [] as Definition[], watchesExit: false }));

const TOO_LATE =
  'This specification was defined too late, when its test file had loaded, so it did not run.\n' +
  'Define it at the top level of a test file, and `await` there what it needs.';

/** A file's top-level classes. Those that functions have made wait for a test file, which this one may not be. */
export function takeOwn(file: string): Definition[] {
  const all = takeDefinitions(file);
  state.waiting.push(...all.filter(({ outline }) => outline.inFunction));
  return all.filter(({ outline }) => !outline.inFunction);
}

export function takeMade(): Definition[] {
  takeOwn('');
  return state.waiting.splice(0);
}

export const isAnyMade = (): boolean => state.waiting.some(({ outline }) => !outline.abstract);

/** To be called after the last test. Throws if there are specifications that no file has taken. */
export function refuseLate(): void {
  const failures = takeMade().flatMap(({ outline: { abstract, file, line, column } }): Failure[] =>
    abstract ? [] : [{ kind: 'misuse', message: TOO_LATE, file, line, column }],
  );
  if (failures.length > 0) throw combineFailures(failures);
}

/** For the runners that let a process go on after its last test. */
export function refuseLateAtExit(): void {
  if (state.watchesExit) return;
  state.watchesExit = true;
  const fail = (): void => void (process.exitCode = 1);
  const look = (): void => {
    try {
      refuseLate();
    } catch (error) {
      console.error((error as Error).message);
      fail();
      // Mocha sets the code in a listener of its own.
      process.once('exit', fail);
    }
  };
  process.on('beforeExit', look).on('exit', look);
}
