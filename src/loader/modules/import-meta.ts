import { dirname } from 'node:path';
import type { GlobArguments } from '../../compiler/modules/shape.js';
import type { Getters } from '../vite/define.js';

export interface MetaParts {
  file: string;
  url: string;
  resolve(specifier: string): string;
  glob(...args: GlobArguments): object;
  env(): object;
  defined: Getters;
}

/** What Vite adds is not enumerable, so that printing or copying the object reads no .env file. */
export function createImportMeta({ file, url, resolve, glob, env, defined }: MetaParts): object {
  const meta: object = Object.create(null);
  const add = (name: string, get: () => unknown): void => {
    const set = (value: unknown): void => void Object.defineProperty(meta, name, { value, writable: true });
    Object.defineProperty(meta, name, { get, set, configurable: true });
  };
  Object.assign(meta, { dirname: dirname(file), filename: file, main: false, resolve, url });
  add('env', env);
  add('glob', () => glob);
  for (const [name, get] of defined) add(name, get);
  return meta;
}
