import { onBehalfOf } from '../../core/own-work.js';
import type { LoaderOptions } from '../options.js';
import { type Getters, applyDefinitions } from './define.js';
import { type EnvChanges, EnvObject } from './env-object.js';
import { EnvValues } from './env-values.js';

/** The values that Vite would write into the code: those of `define`, and `import.meta.env`. */
export class ViteValues {
  /** The members that `define` adds to `import.meta`. */
  readonly ofMeta: Getters = new Map();
  private readonly ofEnv: Getters = new Map();
  private envObject: EnvObject | undefined;
  private beforeFreshFile: EnvChanges | undefined;
  /** A worker can refuse the run only once it is set up, so a fault in `define` waits for the first load. */
  private canRefuse = false;
  private fault: string | undefined;

  constructor(private readonly options: LoaderOptions) {
    const { define = {} } = options.bundler ?? {};
    if (Object.keys(define).length === 0) return;
    const meta = Object.defineProperty({}, 'env', { get: () => this.env });
    try {
      applyDefinitions(define, { meta, ofEnv: this.ofEnv, ofMeta: this.ofMeta });
    } catch (error) {
      this.fault = (error as Error).message;
    }
  }

  /** The first use reads the .env files. */
  get env(): object {
    this.envObject ??= onBehalfOf(
      'tuvok',
      () => new EnvObject(new EnvValues(this.options, this.ofEnv, (message) => this.refuse(message))),
    );
    return this.envObject.env;
  }

  /** What a file with fresh modules changes in `import.meta.env` lasts until `endSpecFile()`. */
  beforeLoad(isFresh: boolean): void {
    this.canRefuse = true;
    if (this.fault !== undefined) this.refuse(this.fault);
    if (isFresh) this.beforeFreshFile = this.envObject?.changes() ?? new Map();
  }

  endSpecFile(): void {
    if (this.beforeFreshFile) this.envObject?.restore(this.beforeFreshFile);
    this.beforeFreshFile = undefined;
  }

  private refuse(message: string): never {
    if (this.canRefuse) this.options.refuseRun?.(message);
    throw new Error(message);
  }
}
