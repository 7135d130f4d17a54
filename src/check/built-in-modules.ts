import { builtinModules } from 'node:module';

/** See `Printers.isBuiltInModule`. Only modules that are loaded are asked for, since loading some prints a warning. */
export function isBuiltInModule(object: object): boolean {
  if (Object.getPrototypeOf(object) !== Object.prototype) return false;
  const { moduleLoadList = [] } = process as { moduleLoadList?: string[] };
  if (moduleLoadList.length !== known.loadedCount) {
    known.loadedCount = moduleLoadList.length;
    const loaded = new Set(moduleLoadList);
    for (const name of builtinModules)
      if (!name.startsWith('_') && loaded.has(`NativeModule ${name}`))
        known.exports.add(process.getBuiltinModule?.(name));
  }
  return known.exports.has(object);
}

const known = { loadedCount: 0, exports: new Set<unknown>() };
