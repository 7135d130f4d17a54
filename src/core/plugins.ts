import { shared } from './shared.js';

/** One check, as a plugin sees it. */
export interface Check {
  readonly source: string;
  readonly file: string;
  readonly line: number;
  readonly message?: string;
  readonly feature?: string;
  /** For a comparison. */
  readonly operator?: string;
  readonly left?: unknown;
  readonly right?: unknown;
  /** Rendered only when called. */
  explanation(): string;
}

export interface Plugin {
  /** Prints a value; `undefined` leaves it to the next plugin. */
  format?(value: unknown): string | undefined;
  /** Gives the lines under the diagram; `undefined` leaves them to the next plugin. */
  explain?(operator: string, left: unknown, right: unknown): string[] | undefined;
  onPass?(check: Check): void;
  /** `'continue'` lets the program go on. It cannot make a feature pass. */
  onFail?(check: Check): 'continue' | void;
}

/** @internal `list` has the latest plugin first. `watchesPasses` keeps the passing path to one test. */
export const plugins = shared('plugins', () => ({ list: [] as readonly Plugin[], watchesPasses: false }));

function setPlugins(list: readonly Plugin[]): void {
  plugins.list = list;
  plugins.watchesPasses = list.some((plugin) => plugin.onPass);
}

/** @internal Gives a function that removes the plugins which are added from now on. */
export function markPlugins(): () => void {
  const { list } = plugins;
  return () => setPlugins(list);
}

/** @internal */
export const PLUGIN_HOOKS = ['format', 'explain', 'onPass', 'onFail'] as const;

/** @internal */
export const isPlugin = (value: unknown): boolean =>
  PLUGIN_HOOKS.some((hook) => typeof (value as Plugin | undefined)?.[hook] === 'function');

/** Adds a plugin, and returns the function that removes it again. */
export function use(plugin: Plugin): () => void {
  if (!isPlugin(plugin))
    throw new TypeError(`A plugin is an object with at least one of the methods ${PLUGIN_HOOKS.join(', ')}.`);
  setPlugins([plugin, ...plugins.list]);
  let inUse = true;
  return () => {
    const at = inUse ? plugins.list.indexOf(plugin) : -1;
    inUse = false;
    setPlugins(plugins.list.filter((_plugin, index) => index !== at));
  };
}
