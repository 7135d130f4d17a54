import { misuse } from '../../core/problems.js';
import { isText } from '../../core/values.js';
import { printShort } from '../../print/print.js';
import { createSnapshotMatcher } from './matcher.js';
import { fileTarget, inlineTarget, keyedTarget } from './targets.js';
import { readVarying } from './varying.js';

/* oxlint-disable typescript/no-explicit-any -- A matcher has to fit wherever its value would, whatever the type. */

function refuse(name: string, wanted: string, args: unknown[], example: string): never {
  const got = args.map((each) => printShort(each)).join(', ') || 'nothing';
  misuse(`${name}() takes ${wanted}, but got ${got}. Write, for example, \`actual === ${example}\`.`);
}

const isPatternOrNone = (value: unknown): value is object | undefined =>
  value === undefined || (typeof value === 'object' && value !== null);

/**
 * Matches the value that `tuvok -u` stored in `__snapshots__/<file>.snap`. `varying` is a pattern as for `like()`: the
 * parts for which it has a matcher are checked by that, and are not stored.
 */
export function snapshot(name?: string, varying?: object): any;
export function snapshot(varying: object): any;
export function snapshot(...args: unknown[]): unknown {
  const [name, varying, ...rest] = typeof args[0] === 'object' ? [undefined, ...args] : args;
  if (!(name === undefined || isText(name)) || !isPatternOrNone(varying) || rest.length > 0)
    refuse('snapshot', 'a name, a pattern, or both in that order', args, "snapshot('order', { id: _ })");
  return createSnapshotMatcher('snapshot', readVarying(varying), (taker) => keyedTarget(taker, name));
}

/** As `snapshot()`, but `tuvok -u` writes the text into this call. */
export function inlineSnapshot(text?: string): any;
export function inlineSnapshot(varying: object, text?: string): any;
export function inlineSnapshot(...args: unknown[]): unknown {
  const [varying, text, ...rest] = typeof args[0] === 'string' ? [undefined, ...args] : args;
  if (!isPatternOrNone(varying) || !(text === undefined || typeof text === 'string') || rest.length > 0)
    refuse('inlineSnapshot', 'a pattern, its text, or both in that order', args, 'inlineSnapshot({ id: _ })');
  return createSnapshotMatcher('inlineSnapshot', readVarying(varying), (_taker, site) =>
    inlineTarget(site, text, varying !== undefined),
  );
}

/**
 * Matches the content of a file, which `tuvok -u` writes. A string or bytes are stored as they are, and any other value
 * is printed. The path is relative to the file that has this call.
 */
export function fileSnapshot(path: string): any;
export function fileSnapshot(...args: unknown[]): unknown {
  const [path] = args;
  if (!isText(path) || args.length > 1) refuse('fileSnapshot', 'one path', args, "fileSnapshot('./page.html')");
  return createSnapshotMatcher('fileSnapshot', undefined, (_taker, site) => fileTarget(site, path));
}
