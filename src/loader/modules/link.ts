import type { Request } from '../../compiler/modules/shape.js';
import { EsModule } from './es-module.js';
import type { ModuleRecord } from './module-record.js';

const mayBeOnlyTypes = ({ always, values }: Request): boolean => !always && values.length === 0;

/** Whether a module may have a value of this name, as far as can be told without running it. */
function mayExportValue(record: ModuleRecord | undefined, name: string, seen = new Set<string>()): boolean {
  if (!(record instanceof EsModule) || !record.declaresExports) return record !== undefined;
  if (seen.size === seen.add(`${record.file}\0${name}`).size) return false;
  if (record.shape.exports.includes(name)) return true;
  return record.shape.forwards.some((forward) => {
    const source = record.dependencies[forward.request];
    if (forward.alias === undefined) return name !== 'default' && mayExportValue(source, name, seen);
    return forward.alias === name && (forward.name === null || mayExportValue(source, forward.name, seen));
  });
}

/**
 * Drops imports that turn out to name only types, as tsc does. Keeping one could create a cycle that tsc's output
 * lacks.
 */
function dropTypeImports(record: EsModule): void {
  record.shape.requests.forEach((request, index) => {
    const dependency = record.dependencies[index];
    const isType = (name: string): boolean => !mayExportValue(dependency, name) && dependency!.mayExportType(name);
    if (dependency && mayBeOnlyTypes(request) && request.maybeTypes.length > 0 && request.maybeTypes.every(isType))
      record.dependencies[index] = undefined;
  });
}

/** Finds and compiles all that a module imports, and ties ES modules to each other. No module's code runs. */
export function link(root: ModuleRecord): void {
  const seen = new Set<ModuleRecord>();
  const linked: EsModule[] = [];
  const visit = (record: ModuleRecord | undefined): void => {
    if (record?.status !== 'new' || seen.has(record)) return;
    seen.add(record);
    if (!(record instanceof EsModule)) return;
    const { host } = record.origin;
    record.dependencies = record.shape.requests.map((request) =>
      host.find(request.specifier, record, 'import', mayBeOnlyTypes(request) || isStarOnly(record, request)),
    );
    record.globbed = record.shape.eagerGlobs?.flatMap((args) => host.findGlobbed(args, record));
    record.imported.forEach(visit);
    linked.push(record);
  };
  visit(root);
  linked.forEach(dropTypeImports);
  for (const record of linked) {
    // In a cycle, a hoisted function can be called before its module has started.
    record.dependencies.forEach((dependency, request) => {
      if (!dependency || (dependency instanceof EsModule && dependency.declaresExports)) record.connect(request);
    });
  }
  for (const record of seen) record.status = 'linked';
}

/** `export * from './types'` may name a declaration file. */
function isStarOnly({ shape }: EsModule, request: Request): boolean {
  const index = shape.requests.indexOf(request);
  return request.values.length === 0 && shape.forwards.some((forward) => forward.request === index && !forward.name);
}

/** A module with a top-level `await` that would have to run for this one to load. */
export function findAwaiting(
  record: ModuleRecord | undefined,
  seen = new Set<ModuleRecord>(),
): ModuleRecord | undefined {
  if (!record || record.loaded || seen.has(record)) return undefined;
  seen.add(record);
  if (record.shape?.async) return record;
  for (const dependency of record.imported) {
    const found = findAwaiting(dependency, seen);
    if (found) return found;
  }
  return undefined;
}
