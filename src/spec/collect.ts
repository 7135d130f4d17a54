import { signalOf } from '../check/signals.js';
import type { Spec } from '../lifecycle/test.js';
import { planSpec } from './plan.js';
import { type Definition, takeDefinitions } from './registry.js';
import { compiler } from './specification.js';

export interface Collected {
  specs: Spec[];
  /** The reason given to `skipNow()` at the file's top level. */
  skipped?: string;
  /** The file has specifications, but all are bases for others. */
  onlyBases?: boolean;
}

export const planClasses = (definitions: readonly Definition[]): Spec[] =>
  definitions.flatMap((definition) => planSpec(definition) ?? []);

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
  const definitions = takeDefinitions(file);
  const specs = planClasses(definitions);
  return { specs, onlyBases: specs.length === 0 && definitions.length > 0 };
}
