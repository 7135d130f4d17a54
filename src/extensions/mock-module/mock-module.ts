import { loaderAccess } from '../../core/modules.js';
import { misuse } from '../../core/problems.js';
import type { NestedMock } from '../../mock/mock-type.js';
import { refuseWithoutLoader } from '../without-loader.js';

/** Gives the exports that importers get. `original` loads the real module. */
export type ModuleFactory<T> = (original: () => T) => Partial<T> | Promise<Partial<T>>;

/**
 * Replaces a module for this spec file, so that it never loads. It takes effect before the file's imports. Without a
 * factory, each export is a mock.
 */
export function mockModule<T extends object>(module: Promise<T>, factory?: ModuleFactory<NoInfer<T>>): NestedMock<T>;
// oxlint-disable-next-line typescript/no-explicit-any -- a string says nothing of the module's exports
export function mockModule<T extends object = Record<string, any>>(
  specifier: string,
  factory?: ModuleFactory<T>,
): NestedMock<T>;
export function mockModule(): never {
  if (!loaderAccess.modules) refuseWithoutLoader('mockModule()');
  // The compiler replaces every call that it recognises.
  misuse("mockModule() must be imported from 'tuvok' itself, and called at the top level of the spec file.");
}
