import Module from 'node:module';
import { extname } from 'node:path';
import { loaderAccess } from '../../core/modules.js';
import { shared } from '../../core/shared.js';

type Load = (request: string, parent?: NodeJS.Module | null, ...rest: unknown[]) => unknown;

/** The parts of Node's CommonJS loader that tools have long relied on. */
export const internals = Module as unknown as {
  _load: Load;
  _cache: Record<string, NodeJS.Module | undefined>;
  _extensions: Record<string, unknown>;
  _nodeModulePaths(folder: string): string[];
};

/** Answers a `require` that Node was asked for, or leaves it to Node. */
export type Interceptor = (request: string, parent: NodeJS.Module) => { exports: unknown } | undefined;

/** `passing` is the request that `nodeRequire` is making, which the interceptors must let through. */
const state = shared('require', () => ({
  interceptors: [] as Interceptor[],
  passing: undefined as string | undefined,
}));
const { interceptors } = state;
const parent = new Module('tuvok');

/** Loads a resolved file, or one of Node's modules, without the interceptors. */
export function nodeRequire(file: string, from: NodeJS.Module = parent): unknown {
  state.passing = file;
  try {
    return from.require(file);
  } finally {
    state.passing = undefined;
  }
}

/** Node runs a package once, so what that does to globals must last. */
export function loadPackage(file: string, from?: NodeJS.Module): unknown {
  const end = file in internals._cache || file.startsWith('node:') ? undefined : loaderAccess.keepGlobalChanges?.();
  try {
    return nodeRequire(file, from);
  } finally {
    end?.();
  }
}

/** Lets `createRequire`, and dependencies that require the user's files, reach a loader. The latest is asked first. */
export function interceptRequire(interceptor: Interceptor): void {
  if (interceptors.unshift(interceptor) > 1) return;
  const load = internals._load;
  internals._load = function (request, from, ...rest) {
    const ours = request === state.passing;
    state.passing = undefined;
    if (!ours && from?.filename) {
      for (const intercept of interceptors) {
        const answer = intercept(request, from);
        if (answer) return answer.exports;
      }
    }
    return load.call(this, request, from, ...rest);
  };
}

/** Whether Node's `require` knows how to load it. */
export const isLoadable = (file: string): boolean =>
  /^(?:\.[cm]js)?$/.test(extname(file)) || extname(file) in internals._extensions;
