import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import { withRealDisk } from './disk.js';

const loaded = new Map<string, unknown>();
let require: NodeJS.Require | undefined;

/** Loads one of Tuvok's dependencies or bundles, at the moment it is needed. */
export function requireOwn<Exports>(name: string): Exports {
  const exports = loaded.get(name) ?? withRealDisk(() => (require ??= createRequire(import.meta.url))(name));
  loaded.set(name, exports);
  return exports as Exports;
}

export const isOwnBundle = (file: string): boolean => dirname(file) === import.meta.dirname && /\.c?js$/.test(file);
