import { knownHelpers } from '../check/helpers.js';
import { Scope } from '../check/scope.js';
import type { ClassOutline, FeatureOutline } from '../model/class-outline.js';
import { misuse } from '../core/problems.js';
import { shared } from '../core/shared.js';
import { type SiteTable, placeOf } from '../core/site-table.js';
import { printShort } from '../print/print.js';
import type { DataReader } from './data/sources.js';
import { adoptEffects, directedMembers, give } from './decorators.js';
import { effectOf, faulty } from './directive.js';
import type { Effect } from './effect.js';
import { isSpecification } from './specification.js';

/** A compiled class: a specification, a base of some, or one that has features by mistake. */
export interface Definition {
  type: Function;
  outline: ClassOutline;
  /** By feature name. */
  data: Map<string, DataReader>;
  isExtended: boolean;
  serial: number;
}

const registry = shared('definitions', () => ({
  byType: new WeakMap<Function, Definition>(),
  byFile: new Map<string, Definition[]>(),
  /** Classes that a function made. They belong to the spec file that is loading, wherever they are written. */
  made: [] as Definition[],
  count: 0,
}));

export const definitionOf = (type: Function): Definition | undefined => registry.byType.get(type);

/** The classes that a file has defined since this was last asked. */
export function takeDefinitions(file: string): Definition[] {
  const definitions = [...(registry.byFile.get(file) ?? []), ...registry.made.splice(0)];
  registry.byFile.delete(file);
  return definitions.sort((a, b) => a.serial - b.serial);
}

/** Fresh modules define their classes again. Gives the function that drops those, and brings back the earlier ones. */
export function setDefinitionsAside(): () => void {
  const { byFile } = registry;
  registry.byFile = new Map();
  return () => void (registry.byFile = byFile);
}

/** The specifications that were defined after the last file had loaded, and so will not run. */
export const takeLatecomers = (): ClassOutline[] =>
  registry.made
    .splice(0)
    .filter(
      ({ type, outline }) =>
        !outline.abstract && lineage(type).some((each) => definitionOf(each)?.outline.features.length),
    )
    .map(({ outline }) => outline);

/** Called by the first static block of each class that may be a specification. */
export function define(type: Function, json: string): void {
  const outline: ClassOutline = JSON.parse(json);
  // Babel keeps a decorated class in a field without a value, which its TypeScript preset may take for a type and
  // remove.
  if (typeof type !== 'function')
    misuse(
      'This decorated class was lost in compiling. Under Babel, give @babel/preset-typescript the option `allowDeclareFields: true`.',
      outline,
    );
  adoptEffects(type);
  const hasFeatures = outline.features.some((feature) => !feature.suspect);
  if (!hasFeatures && !isSpecification(type)) return;
  if (hasFeatures && !outline.abstract && Scope.current()?.owner)
    misuse(
      'This class is defined while features run, so its own would never run. Define it at the top level of the file.',
      outline,
    );

  const definition: Definition = { type, outline, data: new Map(), isExtended: false, serial: registry.count++ };
  registry.byType.set(type, definition);
  if (outline.inFunction) registry.made.push(definition);
  else registry.byFile.set(outline.file, [...(registry.byFile.get(outline.file) ?? []), definition]);
  knownHelpers.set(type.prototype, outline.helpers);
  for (const base of lineage(type).slice(0, -1)) {
    const known = definitionOf(base);
    if (known) known.isExtended = true;
    // A mixin's class has no way to say `abstract`.
    if (known?.outline.inFunction) known.outline.abstract = true;
  }
}

/** A class and its bases, the most distant first. */
export function lineage(type: Function): Function[] {
  const base: unknown = Object.getPrototypeOf(type);
  return typeof base === 'function' && base !== Function.prototype ? [...lineage(base), type] : [type];
}

export function defineData(type: Function, feature: string, reader: DataReader): void {
  definitionOf(type)?.data.set(feature, reader);
}

/** A directive that the compiler took off a feature or, without `feature`, off the class. */
export function direct(type: Function, feature: string | undefined, expression: unknown): void {
  const fault = `Of what 'tuvok' exports, only a directive can follow \`@\`, and ${printShort(expression)} is none.`;
  give(type, feature, effectOf(expression) ?? faulty('', fault));
}

export const featureEffects = ({ type }: Definition, feature: string): Effect[] =>
  directedMembers(type)?.get(feature) ?? [];

/** The features of a class's own. A directive on any other member would do nothing, so that member fails as one. */
export function featureOutlines({ type, outline }: Definition): FeatureOutline[] {
  const { features, line, column } = outline;
  const misplaced = [...(directedMembers(type)?.keys() ?? [])].filter(
    (name) => !features.some((each) => each.name === name),
  );
  const refusals = misplaced.map((name): FeatureOutline => {
    const message = `A directive belongs on a feature or on the class, and \`${name}\` is neither. Move it.`;
    return { name, line, column, endLine: line, params: [], blocks: [], mistake: { message, line, column } };
  });
  return [...features, ...refusals];
}

/** Guards `super.setup()` and its kin, and passes the call's result on. */
export function superSetupCall(table: SiteTable, index: number, self: object, name: string): <T>(result: T) => T {
  if (isSpecification(typeof self === 'function' ? self : self.constructor))
    misuse(
      `Tuvok runs the ${name}() of every base class by itself, so \`super.${name}()\` would run it twice. Remove the call.`,
      placeOf(table, index),
    );
  return (result) => result;
}
