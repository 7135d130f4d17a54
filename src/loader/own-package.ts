import { createRequire } from 'node:module';
import { dirname } from 'node:path';

let require: NodeJS.Require | undefined;

/** Loads one of Tuvok's dependencies or bundles, at the moment it is needed. */
export const requireOwn = <Exports>(name: string): Exports =>
  (require ??= createRequire(import.meta.url))(name) as Exports;

export const isOwnBundle = (file: string): boolean => dirname(file) === import.meta.dirname && /\.c?js$/.test(file);
