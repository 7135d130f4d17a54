import { mkdirSync, realpathSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { tempDir } from 'tuvok';
import { type Loader, type LoaderOptions, createLoader } from '../../src/loader/loader.js';
import type { BundlerSettings } from '../../src/loader/options.js';
import type { Files } from '../support/project.js';

export const COMMONJS = { 'package.json': '{}' };
export const tsconfig = (compilerOptions: object) => ({ 'tsconfig.json': JSON.stringify({ compilerOptions }) });
export const bundler = (settings: Partial<BundlerSettings>) => ({
  bundler: { alias: [], define: {}, configuredVariables: [], hasDom: false, ...settings },
});

/** Files in a throwaway folder, loaded in this process. They can import `log` from 'probe'. */
export class Folder {
  readonly dir = realpathSync(tempDir());
  readonly log: unknown[] = [];
  loader: Loader;

  constructor(files: Files, options: Partial<LoaderOptions> = {}) {
    this.write({ 'package.json': '{ "type": "module" }', ...files });
    this.loader = this.restart(options);
  }

  /** A new loader, as the next run would have. */
  restart(options: Partial<LoaderOptions> = {}) {
    const provided = { probe: { log: (value: unknown) => void this.log.push(value) } };
    const defaults = { root: this.dir, cache: false, compile: {}, isSpec: () => false, provided };
    return (this.loader = createLoader({ ...defaults, ...options }));
  }

  write(files: Files) {
    for (const [name, content] of Object.entries(files)) {
      mkdirSync(dirname(this.path(name)), { recursive: true });
      writeFileSync(this.path(name), content);
    }
  }

  link(name: string, target: string) {
    mkdirSync(dirname(this.path(name)), { recursive: true });
    symlinkSync(this.path(target), this.path(name), 'junction');
  }

  path(name: string) {
    return join(this.dir, name);
  }

  relative(text: string) {
    return text.replaceAll(`${this.dir}/`, '');
  }

  async result(name = 'main.ts') {
    return (await this.loader.load(this.path(name))).result;
  }

  /** `file:line:column message` for a failure that has a place, else the message. */
  async failure(name = 'main.ts') {
    try {
      await this.loader.load(this.path(name));
    } catch (error) {
      const { place, message } = error as any;
      return this.relative(place ? `${place.file}:${place.line}:${place.column} ${message}` : message);
    }
    return 'it loaded';
  }
}

export const resultOf = (files: Files, name?: string) => new Folder(files).result(name);
export const failureOf = (files: Files, name?: string) => new Folder(files).failure(name);
