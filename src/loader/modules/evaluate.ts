import type { ModuleRecord } from './module-record.js';

const connectAll = (record: ModuleRecord): void => record.dependencies.forEach((_, request) => record.connect(request));

/** What an importer of `record` has to wait for. Throws if it has failed. */
function outcome(record: ModuleRecord): Promise<void> | undefined {
  const { cycleRoot } = record;
  const failure = record.failure ?? cycleRoot.failure;
  if (failure) throw failure.error;
  return cycleRoot.pending;
}

function track(record: ModuleRecord, work: Promise<unknown>): void {
  const pending = work.then(
    () => {
      if (record.pending === pending) record.pending = undefined;
    },
    (error: unknown) => {
      record.fail(error);
      throw error;
    },
  );
  // An importer may await this only later, so the rejection must not count as unhandled meanwhile.
  pending.catch(() => {});
  record.pending = pending;
}

function start(record: ModuleRecord, waits: Promise<void>[]): void {
  const resume = (): Promise<void> | void => {
    connectAll(record);
    return record.run();
  };
  const work = waits.length > 0 ? Promise.all(waits).then(resume) : record.run();
  if (work) track(record, work);
}

/** Finishes a module, and the other members of a cycle that was entered through it. */
function close(root: ModuleRecord, members: ModuleRecord[]): void {
  const finish = (): void => {
    // In a cycle, `export *` may have run before its source had all its names. Each round carries them one module
    // further.
    if (members.length > 1) for (let round = 0; round < 2; round++) members.forEach(connectAll);
    for (const member of members) member.finish();
  };
  if (root.pending) track(root, root.pending.then(finish));
  else finish();
  for (const member of members) Object.assign(member, { status: 'started', cycleRoot: root });
}

/**
 * Runs a linked module after its dependencies, in the language's order: depth first, and a module that awaits holds up
 * only those that import it. Returns a promise only if something awaits. Cycles are found as in Tarjan's algorithm.
 */
export function evaluate(root: ModuleRecord): Promise<void> | undefined {
  const stack: ModuleRecord[] = [];
  /** Returns the lowest index in the stack that the module leads back to. */
  const visit = (record: ModuleRecord): number => {
    if (record.status !== 'linked')
      return record.status === 'walking' && stack.includes(record) ? stack.indexOf(record) : Infinity;
    const index = stack.push(record) - 1;
    let lowest = index;
    const waits: Promise<void>[] = [];
    record.status = 'walking';
    record.enter();
    const hasRun = (dependency: ModuleRecord): boolean => {
      lowest = Math.min(lowest, visit(dependency));
      const pending = outcome(dependency);
      if (pending) waits.push(pending);
      return !pending;
    };
    record.globbed?.forEach(hasRun);
    record.dependencies.forEach((dependency, request) => {
      if (dependency && (hasRun(dependency) || dependency.shape)) record.connect(request);
    });
    start(record, waits);
    if (lowest < index) return lowest;
    close(record, stack.slice(index).reverse());
    stack.length = index;
    return Infinity;
  };
  try {
    visit(root);
  } catch (error) {
    for (const record of stack) {
      record.status = 'started';
      record.fail(error);
    }
    throw error;
  }
  return outcome(root);
}
