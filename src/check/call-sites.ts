import { isInstalled } from '../core/installed.js';
import { isOwnFile } from './stack.js';

// Saved before a spec can replace it.
const RealError = Error;
const { captureStackTrace } = RealError;

/** The calls that led to the latest call of this very function, the nearest first. None if it is not running. */
export function callersOf(callee: Function, most = 16): NodeJS.CallSite[] {
  const { prepareStackTrace, stackTraceLimit } = RealError;
  RealError.prepareStackTrace = (_error, sites) => sites;
  RealError.stackTraceLimit = most;
  try {
    const holder: { stack?: NodeJS.CallSite[] } = {};
    captureStackTrace(holder, callee);
    // While the engine is making one stack, it gives any other as text.
    return typeof holder.stack === 'object' ? holder.stack : [];
  } finally {
    RealError.prepareStackTrace = prepareStackTrace;
    RealError.stackTraceLimit = stackTraceLimit;
  }
}

/** Empty for the engine's own functions. */
export const fileOf = (site: NodeJS.CallSite): string => site.getFileName() ?? '';

export function isUsersSite(site: NodeJS.CallSite): boolean {
  const file = fileOf(site);
  return file !== '' && !file.startsWith('node:') && !isOwnFile(file) && !isInstalled(file);
}

/** The user's module whose top level is running. Every loader's wrapper around a module starts on its first line. */
export function moduleBeingRun(): string | undefined {
  const site = callersOf(moduleBeingRun, 100).find(
    (each) => isUsersSite(each) && (each.getEnclosingLineNumber() ?? 0) <= 1,
  );
  return site && fileOf(site);
}
