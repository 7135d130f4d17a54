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

/** A call of `mockModule()`. */
export interface MockRequest {
  specifier: string;
  hasFactory: boolean;
}

/** The arguments of a call of `import.meta.glob()`, not yet checked. */
export type GlobArguments = unknown[];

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
  mocks?: MockRequest[];
  eagerGlobs?: GlobArguments[];
}

export type Setter = (value: unknown) => void;

/** What a patch may assign in a module. */
export interface Assignable {
  /** For each of the shape's `exports`, if it can be assigned. */
  exports?: (Setter | 0)[];
  /** Variables that hold a copy of an export, each with the name of that. It is empty for `module.exports`. */
  copies?: [key: string, get: () => unknown, set: Setter][];
}

/** How rewritten code reaches the loader. */
export interface ModuleContext {
  /** Hands over a getter for each of the shape's `exports`, and a function that fills the slots. */
  define(getters: (() => unknown)[], fill: (slots: unknown[]) => void): void;
  /** Gives a hoisted `export default function` without a name the name `default`. */
  nameDefault(fn: object): void;
  /** It is a function so that it costs nothing until a patch asks. */
  share(assignable: () => Assignable): void;
  /** Runs these requests' modules ahead of the others, for the factory of a `mockModule()`. */
  importEarly(requests: number[]): void;
  import(specifier: unknown, options?: ImportCallOptions): Promise<unknown>;
  readonly meta: object;
}

export const COMMONJS_NAMES = ['exports', 'require', 'module', '__filename', '__dirname'] as const;
