import { sep } from 'node:path';
import type { Place } from '../core/site.js';
import { UsageError } from '../core/usage-error.js';
import type { Loader, LoaderOptions } from '../loader/loader.js';
import { nameOf } from '../loader/paths.js';

/** Loads the configuration, global set-ups and reporters in this process. The loader starts only if there is one. */
export class UserModules {
  private loader: Loader | undefined;
  private readonly ofProjects: UserModules[] = [];
  private readonly loaded: string[] = [];

  constructor(
    private readonly cwd: string,
    private readonly cache: boolean,
    private readonly project?: Pick<LoaderOptions, 'root' | 'bundler'>,
  ) {}

  /** For modules that need a project's aliases, and so a loader of their own. */
  forProject(project: Pick<LoaderOptions, 'root' | 'bundler'>): UserModules {
    const modules = new UserModules(this.cwd, this.cache, project);
    this.ofProjects.push(modules);
    return modules;
  }

  async defaultExport(file: string): Promise<unknown> {
    const exports = await this.exportsOf(file);
    try {
      return await exports.default;
    } catch (error) {
      throw new UsageError(`${nameOf(this.cwd, file)} exports a promise that was rejected: ${String(error)}`, {
        cause: error,
      });
    }
  }

  async exportsOf(file: string): Promise<Record<string, unknown>> {
    const { createLoader } = await import('../loader/loader.js');
    this.loader ??= createLoader({
      root: this.cwd,
      cache: this.cache,
      compile: {},
      isSpec: () => false,
      provided: {},
      ...this.project,
    });
    this.loaded.push(file);
    try {
      return await this.loader.load(file);
    } catch (error) {
      const { place, message = String(error) } = Object(error) as { place?: Place; message?: string };
      const at = place ? ` (at ${nameOf(this.cwd, place.file)}:${place.line}:${place.column})` : '';
      const cause = String(message).replaceAll(this.cwd + sep, '');
      throw new UsageError(`${nameOf(this.cwd, file)} does not load${at}: ${cause}`, { cause: error });
    } finally {
      this.loader.flush();
    }
  }

  /** Every file that has been loaded. */
  files(): string[] {
    const own = this.loaded.flatMap((file) => [file, ...this.loader!.dependenciesOf(file)]);
    return [...own, ...this.ofProjects.flatMap((modules) => modules.files())];
  }
}
