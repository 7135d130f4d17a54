// `define` puts values where the names lead, and rewrites no code. So the language's own scopes decide what a name
// means, `patch()` can replace it, and compiled code does not depend on it.
import { attempt, isObject } from '../../core/values.js';
import { TEXT_ADVICE, compileDefinition, isDottedName } from './definition.js';

export type Getters = Map<string, () => unknown>;

export interface DefineTargets {
  /** What `import.meta` stands for in a definition's code. */
  meta: object;
  /** They get the members of `import.meta.env`, and the other members of `import.meta`. */
  ofEnv: Getters;
  ofMeta: Getters;
}

const GLOBAL_OBJECT = /^(?:(?:globalThis|global|window|self)\.)+/;
/** Browser builds define these to stand in for Node's, which are there. */
const KEPT = new Set(['process', 'global', 'globalThis']);

/** Code runs when it is first read, since it may need a DOM. A name is looked up each time. */
function getterOf(key: string, code: string, meta: object): () => unknown {
  const evaluate = compileDefinition(code);
  const get = (): unknown => {
    try {
      return evaluate(meta);
    } catch (error) {
      if (!(error instanceof ReferenceError)) throw error;
      throw new ReferenceError(`define gives ${key} code that uses a name which is not defined. ${TEXT_ADVICE}.`);
    }
  };
  let values: [unknown] | undefined;
  return isDottedName(code) ? get : (): unknown => (values ??= [get()])[0];
}

const isJson = (code: string): boolean => attempt(() => JSON.parse(code)) !== undefined;

const holding = (value: unknown): PropertyDescriptor => ({ value, writable: true, configurable: true });

/** The code may read the very property that it defines, and then gets what was there before. */
function lazy(owner: object, name: string, get: () => unknown): PropertyDescriptor {
  const before: unknown = Reflect.get(owner, name);
  let isReading = false;
  return {
    configurable: true,
    set: (value: unknown): void => void Object.defineProperty(owner, name, holding(value)),
    get(): unknown {
      if (isReading) return before;
      isReading = true;
      try {
        return get();
      } finally {
        isReading = false;
      }
    },
  };
}

function defineGlobal(key: string, path: string[], get: () => unknown, isConstant: boolean): void {
  const name = path.at(-1)!;
  let owner: unknown = globalThis;
  for (const step of path.slice(0, -1)) {
    if (isObject(owner) && Reflect.get(owner, step) === undefined) Reflect.set(owner, step, {});
    owner = isObject(owner) ? Reflect.get(owner, step) : undefined;
  }
  const descriptor = isObject(owner) && (isConstant ? holding(get()) : lazy(owner, name, get));
  if (!descriptor || !Reflect.defineProperty(owner as object, name, { ...descriptor, enumerable: true }))
    throw new Error(`define cannot set ${key}, which is fixed or belongs to no object. Remove that key.`);
}

/** `process.env` holds only texts, and `'false'` is true. So it is wrapped if a variable is of another type. */
function defineVariables(variables: Map<string, unknown>): void {
  const { env } = process;
  const typed = new Map<string | symbol, [text: string, value: unknown]>();
  for (const [name, value] of variables) {
    if (value === undefined) delete env[name];
    else if (typeof value === 'string') env[name] = value;
    else typed.set(name, [(env[name] = JSON.stringify(value) ?? String(value)), value]);
  }
  if (typed.size === 0) return;
  process.env = new Proxy(env, {
    get(_, name): unknown {
      const [text, value] = typed.get(name) ?? [];
      const current: unknown = Reflect.get(env, name);
      return current === text ? value : current;
    },
    set: (_, name, value): boolean => Reflect.set(env, name, value),
  });
}

const membersOf = (get: () => unknown): [string, unknown][] => Object.entries(Object(get()));

/** Throws an error whose message names the key. */
export function applyDefinitions(define: Readonly<Record<string, string>>, targets: DefineTargets): void {
  const variables: (() => [string, unknown][])[] = [];
  // The shorter first, so that `APP.debug` is added to `APP` and not replaced by it.
  for (const [key, code] of Object.entries(define).sort(([one], [other]) => one.length - other.length)) {
    const get = getterOf(key, code, targets.meta);
    const name = key.replace(GLOBAL_OBJECT, '');
    const [, owner, member] = /^(process\.env|import\.meta\.env|import\.meta)\.([^.]+)$/.exec(name) ?? [];
    if (KEPT.has(name) || name === code) continue;
    if (name === 'process.env') variables.push(() => membersOf(get));
    else if (name === 'import.meta.env')
      for (const [each, value] of membersOf(get)) targets.ofEnv.set(each, () => value);
    else if (owner === 'process.env') variables.push(() => [[member, get()]]);
    else if (owner) (owner === 'import.meta' ? targets.ofMeta : targets.ofEnv).set(member, get);
    else if (/^(?:import|process\.env)\./.test(name))
      throw new Error(`define cannot set ${key}. Give ${key.replace(/\.[^.]+$/, '')} an object instead.`);
    else defineGlobal(key, name.split('.'), get, isJson(code));
  }
  // Last, since their code runs now and may use the others.
  defineVariables(new Map(variables.flatMap((read) => read())));
}
