import type { Modules } from '../../core/modules.js';
import { attempt, isError } from '../../core/values.js';
import type { SourceFiles } from '../source-files.js';
import type { EsModule } from './es-module.js';
import { evaluate } from './evaluate.js';
import { ExportSlots } from './export-slots.js';
import { findAwaiting, link } from './link.js';
import { needsUnmadeMock } from './mocked-module.js';
import { ModuleMocks } from './module-mocks.js';
import { AS_MODULE, type ModuleRecord } from './module-record.js';
import type { Registry } from './registry.js';

/** The `setupFiles`, which run again among fresh modules. */
export interface SetUp {
  files: readonly string[];
  run(): Promise<void>;
}

/** Gives a spec file modules of its own, and its mocks among them. */
export class SpecModules {
  /** Those of the spec file that has fresh modules now. */
  mocks: ModuleMocks | undefined;
  readonly access: Modules;
  /** They run again for each file, and so are never kept. */
  private entries: readonly string[] = [];
  /** The imports that a factory uses, and that had to wait for a mock. */
  private postponed: string[] = [];
  private readonly toRunAgain = new Set<string>();

  constructor(
    private readonly sourceFiles: SourceFiles,
    private readonly registry: Registry,
  ) {
    const slots = new ExportSlots(registry);
    this.access = {
      moduleOf: (object) => slots.moduleOf(object),
      slotsHolding: (value, key) => slots.slotsHolding(value, key),
      toMock: (specifier) =>
        this.mocks?.take(
          specifier,
          (file) => this.loadReal(file),
          (file) => this.findLoaded(file),
        ),
      runAgain: (file) => void (sourceFiles.options.isSpec(file) || this.toRunAgain.add(file)),
      keep: (file) => this.keep(file),
    };
  }

  get keptCount(): number {
    return this.registry.kept.size;
  }

  /** Whether the file calls `mockModule()`. If it does not compile, loading it will say so. */
  hasMocks(file: string): boolean {
    return attempt(() => this.registry.get(file, '', true).shape?.mocks) !== undefined;
  }

  /** Until `end()`, the project's modules are new instances. Then runs all that must come before the file's imports. */
  async begin(file: string, setUp: SetUp): Promise<void> {
    const { sourceFiles, registry } = this;
    const requests = sourceFiles.compile(file, sourceFiles.read(file)).shape?.mocks;
    const mocks = (this.mocks = requests && new ModuleMocks(sourceFiles, file, requests));
    this.entries = [file, ...setUp.files];
    registry.beginFresh((kept) => !mocks || !sourceFiles.reachedBy(kept).some((each) => mocks.has(each)));
    if (!mocks) return setUp.run();

    const spec = registry.get(file, '', true) as EsModule;
    link(spec);
    // A factory may need what the set-up does, unless the set-up needs the factory.
    const isSetUpFirst = !setUp.files.some((each) => needsUnmadeMock(this.linked(each)));
    if (isSetUpFirst) await setUp.run();
    await this.makeMocks(spec, mocks);
    if (!isSetUpFirst) await setUp.run();
  }

  /** After each spec file. */
  end(): void {
    const { registry } = this;
    if (registry.isFresh) registry.endFresh();
    else if ([...this.toRunAgain].some((file) => registry.known(file)))
      registry.forget((file) => this.mustRunAgain(file));
    this.mocks = undefined;
  }

  importEarly(spec: EsModule, requests: number[]): void {
    for (const request of requests) {
      const dependency = spec.dependencies[request];
      const isReady = !dependency || !(needsUnmadeMock(dependency) || findAwaiting(dependency) || evaluate(dependency));
      if (isReady) spec.connect(request);
      else this.postponed.push(`'${spec.shape.requests[request].specifier}'`);
    }
  }

  private async makeMocks(spec: EsModule, mocks: ModuleMocks): Promise<void> {
    this.postponed = [];
    try {
      await this.registry.ready;
      await spec.makeMocks();
      await mocks.untilMade();
    } catch (error) {
      if (isError(error) && /^(?:Reference|Type)Error$/.test(error.name) && this.postponed.length > 0)
        error.message +=
          `\n\nA factory of mockModule() runs before the file's imports, and ${[...new Set(this.postponed)].join(' and ')} could not be loaded that early: ` +
          'it imports a module that is still to be mocked, or has a top-level await. Use it only inside the functions that the factory returns.';
      throw error;
    }
  }

  private linked(file: string): ModuleRecord {
    const record = this.registry.get(file);
    link(record);
    return record;
  }

  private loadReal(file: string): object {
    const record = this.linked(file);
    const namespace = (): object => record.view('namespace', AS_MODULE);
    if (findAwaiting(record))
      return Promise.resolve(this.registry.ready)
        .then(() => evaluate(record))
        .then(namespace);
    return evaluate(record)?.then(namespace) ?? namespace();
  }

  private findLoaded(file: string): object | undefined {
    const record = this.registry.known(file);
    return record?.loaded && !record.failure ? record.view('namespace', AS_MODULE) : undefined;
  }

  private mustRunAgain(file: string): boolean {
    return (
      this.toRunAgain.size > 0 && [file, ...this.sourceFiles.neededBy(file)].some((each) => this.toRunAgain.has(each))
    );
  }

  private keep(file: string): boolean {
    const { registry, sourceFiles } = this;
    if (registry.isKept(file) || !sourceFiles.compiledFiles.has(file)) return true;
    if (this.mustRunAgain(file)) return false;
    if (registry.isFresh && (this.mocks || this.entries.includes(file))) return false;
    const mayStay = (each: string): boolean => !this.entries.includes(each) && !sourceFiles.options.isSpec(each);
    if (mayStay(file)) for (const each of [file, ...sourceFiles.neededBy(file)]) if (mayStay(each)) registry.keep(each);
    return true;
  }
}
