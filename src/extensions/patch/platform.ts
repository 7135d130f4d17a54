// Tuvok uses the language's and Node's own objects too, and must get them as they really are.
import { syncBuiltinESMExports } from 'node:module';
import { types } from 'node:util';
import { isBuiltInModule } from '../../check/built-in-modules.js';
import { callersOf, fileOf } from '../../check/call-sites.js';
import { isOwnFile } from '../../check/stack.js';
import { onBehalfOf, work } from '../../core/own-work.js';

let known: Set<unknown> | undefined;

function listPlatform(): Set<unknown> {
  // The language's globals are not enumerable, and those that code assigns are.
  const globals = Object.values(Object.getOwnPropertyDescriptors(globalThis)).flatMap(({ value, enumerable }) =>
    enumerable ? [] : [value],
  );
  const all: unknown[] = [...globals, globalThis, Buffer, process, process.stdout, process.stderr, types];
  return new Set(all.flatMap((value) => (typeof value === 'function' ? [value, value.prototype] : [value])));
}

export const isPlatform = (object: object): boolean =>
  (known ??= listPlatform()).has(object) || isBuiltInModule(object);

/** Lets `import { readFile } from 'node:fs'` follow a change to that module. */
export const updateImportsOfNode = (): void => onBehalfOf('user', syncBuiltinESMExports);

/** A spy runs the real code in a function of this name, and that is the user's work. */
export const isPassingOn = (site: NodeJS.CallSite): boolean =>
  /(?:^|\.)callReal\d*$/.test(site.getFunctionName() ?? '');

function hasOwnCaller(callee: Function): boolean {
  for (const site of callersOf(callee)) {
    const file = fileOf(site);
    // Node reads a module's text through `fs`.
    if (file.startsWith('node:internal/modules/')) return true;
    if (file !== '' && !file.startsWith('node:')) return isOwnFile(file) && !isPassingOn(site);
  }
  return false;
}

/** Whether Tuvok has called this function, which is running, itself or through Node. */
export const isOwnWork = (callee: Function): boolean =>
  work.of ? work.of === 'tuvok' : onBehalfOf('tuvok', () => hasOwnCaller(callee));
