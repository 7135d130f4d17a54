import type { View } from '../../compiler/modules/shape.js';
import type { MockExports } from '../../core/modules.js';
import type { Place } from '../../core/site.js';
import { LoadError } from '../load-error.js';
import { type Exports, type Interop, ModuleRecord } from './module-record.js';

/** What importers get in place of a module that the spec file has given to `mockModule()`. */
export class MockedModule extends ModuleRecord {
  isMade = false;
  isImported = false;
  private mock: MockExports | undefined;

  constructor(
    readonly specifier: string,
    /** The real module's files, which differ between `import` and `require` for some packages. None if it has none. */
    readonly files: string[],
    private readonly place: () => Place,
  ) {
    super(`the mock of ${specifier}`);
  }

  get isBegun(): boolean {
    return this.mock !== undefined;
  }

  make(mock: MockExports): Promise<void> | void {
    this.mock = mock;
    const filling = mock.fill?.();
    if (filling) return filling.then(() => void (this.isMade = true));
    this.isMade = true;
  }

  run(): void {
    if (this.mock) return;
    const message = `The factory of another mockModule() loads '${this.specifier}' before its own mock is made. Put this call before that one.`;
    throw new LoadError(message, this.place());
  }

  required(): unknown {
    return this.mock!.required();
  }

  view(_view: View, _interop: Interop, names: readonly string[] = []): Exports {
    const { exports, addMissing } = this.mock!;
    if (this.isMade) for (const name of names) if (!(name in exports)) addMissing?.(name);
    return exports as Exports;
  }

  /** The real module, which its factory is loading, may be in a cycle that leads back here. */
  override mayExportLater(): boolean {
    return !this.isMade;
  }
}

/** Whether running the module would need a mock that is not made yet, as far as its `import` statements show. */
export function needsUnmadeMock(record: ModuleRecord | undefined, seen = new Set<ModuleRecord>()): boolean {
  if (!record || seen.size === seen.add(record).size) return false;
  return record instanceof MockedModule ? !record.isMade : record.imported.some((each) => needsUnmadeMock(each, seen));
}
