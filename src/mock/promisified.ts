import { isThenable } from '../core/values.js';
import { receiveCall } from './calls.js';
import type { Member } from './model.js';

export const PROMISIFIED = Symbol.for('nodejs.util.promisify.custom');

/** The two of Node's functions whose promise gives both of their callback's values. */
function runsProgram(real: Function): boolean {
  const { exec, execFile } = process.getBuiltinModule('node:child_process');
  return real === exec || real === execFile;
}

/**
 * `util.promisify(execFile)` returns the function's own promise version, which would bypass a spy. This wraps that
 * version, so that it counts as a call of the spy with a callback as its last argument. An answer can call that
 * callback.
 */
export function promisified(member: Member, real: Function, custom: Function): Function {
  function promiseForm(this: unknown, ...args: unknown[]): unknown {
    let callback!: (error: unknown, ...values: unknown[]) => void;
    const calledBack = new Promise((resolve, reject) => {
      callback = (error, value, stderr) =>
        error ? reject(error) : resolve(runsProgram(real) ? { stdout: value, stderr } : value);
    });
    let isAnswered = true;
    const callReal = (): unknown => ((isAnswered = false), Reflect.apply(custom, this, args));
    try {
      const result = receiveCall(member, [...args, callback], callReal);
      return isAnswered && !isThenable(result) ? calledBack : result;
    } catch (error) {
      if (!isAnswered) throw error;
      return Promise.reject(error);
    }
  }
  return Object.defineProperties(promiseForm, { name: { value: custom.name }, length: { value: custom.length } });
}
