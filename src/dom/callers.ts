import { callersOf, fileOf } from '../check/call-sites.js';
import { isOwnFile } from '../check/stack.js';
import { packageOf } from '../core/installed.js';

const DOM_LIBRARIES = ['jsdom', 'happy-dom'];

/** Whose code has called `callee`: a package's name, `PROJECT`, or nothing if it is Node's or the DOM's own. */
export function callerOf(callee: Function): string | undefined {
  for (const site of callersOf(callee, 6)) {
    const file = fileOf(site);
    if (file === '' || isOwnFile(file)) continue;
    const name = file.startsWith('node:') ? undefined : (packageOf(file) ?? PROJECT);
    return name === undefined || DOM_LIBRARIES.includes(name) ? undefined : name;
  }
  return undefined;
}

/** No package has this name. */
export const PROJECT = '.';
