import { builtinModules } from 'node:module';

/** See `Printers.isBuiltInModule`. Only modules that are loaded are asked for, since loading some prints a warning. */
export function isBuiltInModule(object: object): boolean {
  // Under Jest, its `Object.prototype` is that of another realm.
  const prototype: object | null = Object.getPrototypeOf(object);
  if (!prototype || Object.getPrototypeOf(prototype) !== null) return false;
  const { moduleLoadList = [] } = (known.process ??= realProcess());
  if (moduleLoadList.length !== known.loadedCount) {
    known.loadedCount = moduleLoadList.length;
    const loaded = new Set(moduleLoadList);
    for (const name of builtinModules)
      if (!name.startsWith('_') && loaded.has(`NativeModule ${name}`))
        known.exports.add(process.getBuiltinModule?.(name));
  }
  return known.exports.has(object);
}

interface Process {
  moduleLoadList?: string[];
}

/** Jest gives its tests a copy, whose list does not grow. */
const realProcess = (): Process =>
  process.getBuiltinModule('node:vm').runInThisContext('globalThis.process') ?? process;

const known = { loadedCount: 0, exports: new Set<unknown>(), process: undefined as Process | undefined };
