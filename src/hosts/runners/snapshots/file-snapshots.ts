import { resolve } from 'node:path';
import { shared } from '../../../core/shared.js';
import { type SnapshotRunner, offerSnapshots, snapFileOf } from '../../../extensions/snapshots/runner.js';
import type { OwnedClaim } from '../../../extensions/snapshots/store/claims.js';
import type { SessionOptions } from '../../../lifecycle/session-options.js';
import type { Spec, Test } from '../../../lifecycle/test.js';
import { UniqueIds, escapeControls } from '../../../model/ids.js';
import type { TestOutcome } from '../../../model/planned.js';
import { UPDATE_VARIABLE, asksForUpdate } from '../../../model/snapshots.js';
import type { HostRunner } from '../host.js';
import { HostState } from './host-state.js';

/** By path: the test files whose snapshots have not been settled. */
export const openFiles = shared('snapshots of hosted files', () => new Map<string, FileSnapshots>());

/** The snapshots of one test file under another runner. */
export class FileSnapshots {
  readonly runner: SnapshotRunner;
  private readonly specs: Spec[] = [];
  /** The rows of features whose data came too late for the runner to make a test of each. */
  private readonly lateRows = new Map<Test, Test[]>();
  private readonly outcomes = new Map<Test, Pick<TestOutcome, 'snapshots'> & { isClean: boolean }>();
  private ids = new Map<Test, string>();
  private readonly protectedKeys = new Set<string>();
  private hasError = false;

  private constructor(
    readonly path: string,
    readonly host: HostRunner['snapshots'],
  ) {
    // Read now, since a feature may replace the environment.
    const isAsked = asksForUpdate(process.env);
    this.runner = {
      isUpdating: () => isAsked || (this.hostState?.isUpdating ?? false),
      howToUpdate: host?.howToUpdate ?? `run again with ${UPDATE_VARIABLE}=1 in the environment`,
      locate: (_subject, test) => ({ snapFile: this.snapFile, id: this.idOf(test) }),
      onDamage: () => this.hostState?.keepFromSaving(),
    };
  }

  static of(path: string, { snapshots }: HostRunner): FileSnapshots {
    if (!openFiles.has(path)) openFiles.set(path, new FileSnapshots(resolve(path), snapshots));
    return openFiles.get(path)!;
  }

  get hostState(): HostState | undefined {
    return HostState.of(this.host?.state(), this.path);
  }

  get snapFile(): string {
    return this.hostState?.snapFile ?? snapFileOf(this.path);
  }

  /** Whether every test has run and passed. */
  get isWhole(): boolean {
    const tests = this.specs.flatMap((spec) => this.testsOf(spec));
    return !this.hasError && tests.every((test) => this.outcomes.get(test)?.isClean);
  }

  get claims(): OwnedClaim[] {
    return [...this.outcomes].flatMap(([test, { snapshots = [] }]) =>
      snapshots.map((claim) => ({ ...claim, owner: this.idOf(test) })),
    );
  }

  declare(specs: readonly Spec[]): void {
    this.specs.push(...specs);
    // Jest calls no hook of a file whose tests it has all left out.
    this.protectKeys();
  }

  offerTo(options: SessionOptions): void {
    offerSnapshots(options, this.runner);
  }

  noteRows(test: Test, rows: Test[]): void {
    this.lateRows.set(test, rows);
  }

  noteOutcome(test: Test, { status, subtests, snapshots }: TestOutcome): void {
    const isClean = status === 'passed' && subtests.every((subtest) => subtest.status === 'passed');
    this.outcomes.set(test, { isClean, snapshots: status === 'passed' ? snapshots : undefined });
  }

  noteError(): void {
    this.hasError = true;
  }

  /** The other keys in the file belong to the runner's own tests. */
  readonly isOwnKey = (key: string): boolean =>
    this.specs.some(({ name }) => key.startsWith(`${escapeControls(name)} > `));

  /** Gives all the keys that the runner has been kept from calling obsolete. */
  protectKeys(): Set<string> {
    for (const key of this.hostState?.protect(this.isOwnKey) ?? []) this.protectedKeys.add(key);
    return this.protectedKeys;
  }

  private testsOf({ tests }: Spec): Test[] {
    return tests.flatMap((test) => this.lateRows.get(test) ?? test);
  }

  private idOf(test: Test): string {
    if (!this.ids.has(test)) {
      const unique = new UniqueIds();
      const pairs = this.specs.flatMap((spec) =>
        this.testsOf(spec).map((each): [Test, string] => [each, unique.take(`${spec.name}::${each.name}`)]),
      );
      this.ids = new Map(pairs);
    }
    return this.ids.get(test)!;
  }
}
