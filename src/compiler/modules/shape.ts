/** What an importer reads from: the object with the named exports, the one with `default`, or the whole namespace. */
export type View = 'named' | 'default' | 'namespace';

/** `null` stands for `* as`. */
export const viewFor = (name: string | null): View =>
  name === null ? 'namespace' : name === 'default' ? name : 'named';

/** All that a module asks of one specifier. */
export interface Request {
  specifier: string;
  /** Names that the code uses as values. */
  values: string[];
  /** Names that may be types: they are only exported again, or only named in decorator metadata. */
  maybeTypes: string[];
  /** The module must be loaded even if all the names turn out to be types. */
  always: boolean;
}

/** `export { name as alias } from`. A `name` of `null` is the namespace, and with no `alias` it is `export *`. */
export interface Forward {
  request: number;
  name: string | null;
  alias?: string;
}

/** What can be known of a module without running it. Plain data, since it is cached. */
export interface ModuleShape {
  /** It has a top-level `await`. */
  async: boolean;
  requests: Request[];
  /** The variables that the rewritten code reads its imports from. */
  slots: { request: number; view: View }[];
  /** The exports that it declares itself. */
  exports: string[];
  forwards: Forward[];
}

/** How rewritten code reaches the loader. */
export interface ModuleContext {
  /** Hands over a getter for each of the shape's `exports`, and a function that fills the slots. */
  define(getters: (() => unknown)[], fill: (slots: unknown[]) => void): void;
  /** Gives a hoisted `export default function` without a name the name `default`. */
  nameDefault(fn: object): void;
  import(specifier: unknown, options?: ImportCallOptions): Promise<unknown>;
  readonly meta: object;
}

export const COMMONJS_NAMES = ['exports', 'require', 'module', '__filename', '__dirname'] as const;
