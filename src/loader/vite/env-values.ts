import { join } from 'node:path';
import { kindOf } from '../disk.js';
import type { LoaderOptions } from '../options.js';
import { nameOf } from '../paths.js';
import type { Getters } from './define.js';
import { expand } from './env-expansion.js';
import { type Assignment, EnvFileError, readEnvFile } from './env-file.js';

const MODE = 'test';
const PREFIX = 'VITE_';

/** A later one goes before an earlier one. A folder of such a name is often a Python environment. */
export const envFilesIn = (root: string): string[] =>
  ['.env', '.env.local', `.env.${MODE}`, `.env.${MODE}.local`]
    .map((name) => join(root, name))
    .filter((file) => kindOf(file) !== 'folder');

/**
 * What `import.meta.env` has unless code changes it. Each value is looked up anew, so that it follows `process.env`.
 */
export class EnvValues {
  private readonly ofFiles: Map<string, Assignment>;

  /** Reads the .env files. `refuse` ends the run. */
  constructor(
    private readonly options: LoaderOptions,
    private readonly defined: Getters,
    private readonly refuse: (message: string) => never,
  ) {
    const assignments = this.orRefuse(() => envFilesIn(options.root).flatMap(readEnvFile));
    this.ofFiles = new Map(assignments.map((assignment) => [assignment.name, assignment]));
    for (const name of this.ofFiles.keys()) if (!Object.hasOwn(process.env, name)) this.fromFiles(name);
  }

  /** Every name that may have a value. */
  names(): string[] {
    const prefixed = [...this.ofFiles.keys(), ...Object.keys(process.env)].filter((name) => name.startsWith(PREFIX));
    const configured = this.options.bundler?.configuredVariables ?? [];
    return ['BASE_URL', 'DEV', 'MODE', 'PROD', 'SSR', ...prefixed, ...configured, ...this.defined.keys()];
  }

  get(name: string): unknown {
    const { bundler } = this.options;
    if (this.defined.has(name)) return this.defined.get(name)!();
    if (name === 'DEV' || name === 'PROD') return (process.env.NODE_ENV === 'production') === (name === 'PROD');
    if (name === 'SSR') return !bundler?.hasDom;
    const builtIn = name === 'MODE' ? MODE : name === 'BASE_URL' ? '/' : undefined;
    // A variable that the configuration removes does not come back from a file.
    if (bundler?.configuredVariables.includes(name)) return process.env[name] ?? builtIn;
    return name.startsWith(PREFIX) ? (process.env[name] ?? this.fromFiles(name)) : builtIn;
  }

  private fromFiles(name: string): string | undefined {
    const assignment = this.ofFiles.get(name);
    return assignment && this.orRefuse(() => expand(assignment, this.ofFiles));
  }

  private orRefuse<Result>(read: () => Result): Result {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof EnvFileError)) throw error;
      const place = nameOf(this.options.root, error.file) + (error.line ? `:${error.line}` : '');
      return this.refuse(`${place} ${error.message}`);
    }
  }
}
