import { signalOf } from '../check/signals.js';
import type { PlannedSpec } from './contract.js';
import { type Steps, drive } from './maybe-async.js';
import { planSpec } from './plan.js';
import { type Definition, takeDefinitions } from './registry.js';
import { compiler } from './specification.js';

export interface Collected {
  specs: PlannedSpec[];
  /** The reason given to `skipNow()` at the file's top level. */
  skipped?: string;
  /** The file has specifications, but all are bases for others. */
  onlyBases?: boolean;
}

function* planAll(definitions: readonly Definition[], canWait: boolean): Steps<Collected> {
  const specs: PlannedSpec[] = [];
  for (const definition of definitions) {
    const spec = yield* planSpec(definition, canWait);
    if (spec) specs.push(spec);
  }
  return { specs, onlyBases: specs.length === 0 && definitions.length > 0 };
}

/** The specifications of a file that has loaded. A promise only if some feature's data is asynchronous. */
export const planLoadedFile = (file: string): Collected | Promise<Collected> => planClasses(takeDefinitions(file));

export const planClasses = (definitions: readonly Definition[]): Collected | Promise<Collected> =>
  drive(planAll(definitions, true));

/** For a runner that cannot wait: a feature whose data is asynchronous is one test, which has `rows`. */
export const planClassesAtOnce = (definitions: readonly Definition[]): Collected =>
  drive(planAll(definitions, false)) as Collected;

export async function collectFile(file: string, load: () => Promise<unknown>): Promise<Collected> {
  compiler.seen = true;
  try {
    await load();
  } catch (error) {
    const signal = signalOf(error);
    takeDefinitions(file);
    if (signal?.kind === 'skip') return { specs: [], skipped: signal.reason };
    throw error;
  }
  return planLoadedFile(file);
}
