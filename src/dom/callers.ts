import { callersOf, fileOf } from '../check/call-sites.js';
import { isOwnFile } from '../check/stack.js';
import { packageOf } from '../core/installed.js';

/** No package has this name. */
export const PROJECT = '.';

/** jsdom, and its engines for selectors, which listen to the page to know what `:hover` matches. */
const OF_JSDOM = ['jsdom', 'nwsapi', '@asamuzakjp/dom-selector'];

/** Whose code has called `callee`: a package's name, `PROJECT`, or nothing if it is Node's or jsdom's own. */
export function callerOf(callee: Function): string | undefined {
  for (const file of callersOf(callee, 8).map(fileOf)) {
    if (file.startsWith('node:')) return undefined;
    const name = packageOf(file) ?? PROJECT;
    // happy-dom listens to the window for whoever listens to `matchMedia()`.
    if (file !== '' && !isOwnFile(file) && name !== 'happy-dom') return OF_JSDOM.includes(name) ? undefined : name;
  }
  return PROJECT;
}
