import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, posix, resolve } from 'node:path';
import { UsageError } from '../../core/usage-error.js';

const BOM = '\ufeff';

/** The files of the project that `tuvok init` sets up, by their names relative to its folder. */
export class Project {
  readonly manifest: { type?: unknown; scripts?: Record<string, unknown> } & Record<string, unknown>;

  /** `way` leads to it from the workspace's folder, in which `tuvok init` runs. */
  constructor(
    readonly dir: string,
    readonly way = '',
  ) {
    if (!this.has('package.json')) throw new UsageError(`There is no package.json in ${dir}. Run npm init first.`);
    const text = this.read('package.json');
    if (text === undefined)
      throw new UsageError(`${this.nameOf('package.json')} is not UTF-8. Save it as UTF-8, then run tuvok init again.`);
    try {
      this.manifest = JSON.parse(text);
      if (!text.trimStart().startsWith('{')) throw new Error('it holds no object');
    } catch (error) {
      const cause = (error as Error).message.replace(/\s+/g, ' ');
      throw new UsageError(
        `${this.nameOf('package.json')} is not valid (${cause}). Mend it, then run tuvok init again.`,
      );
    }
  }

  /** As messages give it. */
  nameOf(name: string): string {
    return posix.join(this.way, name);
  }

  has(name: string): boolean {
    return existsSync(join(this.dir, name));
  }

  /** The way up (``, `../`, …) to the nearest folder that has one of the names. */
  wayUpTo(names: string[]): string | undefined {
    for (let way = ''; ; way += '../') {
      if (names.some((name) => this.has(way + name))) return way;
      if (resolve(this.dir, way, '..') === resolve(this.dir, way)) return undefined;
    }
  }

  get isTyped(): boolean {
    return this.has('tsconfig.json') || this.dependsOn('typescript');
  }

  dependsOn(name: string): boolean {
    return ['dependencies', 'devDependencies'].some((field) => name in Object(this.manifest[field]));
  }

  /** `undefined` for another encoding than UTF-8, which writing back would damage. */
  read(name: string): string | undefined {
    const bytes = this.attempt('read', name, (path) => readFileSync(path));
    const text = bytes.toString();
    return bytes.equals(Buffer.from(text)) ? text.replace(/^\ufeff/, '') : undefined;
  }

  update(name: string, text: string): void {
    this.attempt('write', name, (path) =>
      writeFileSync(path, readFileSync(path, 'utf8').startsWith(BOM) ? BOM + text : text),
    );
  }

  create(name: string, text: string): void {
    this.attempt('write', name, (path) => {
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, text, { flag: 'wx' });
    });
  }

  private attempt<T>(verb: string, name: string, work: (path: string) => T): T {
    try {
      return work(join(this.dir, name));
    } catch (error) {
      throw new UsageError(`Cannot ${verb} ${this.nameOf(name)} (${(error as NodeJS.ErrnoException).code}).`);
    }
  }
}

/** What a step of `tuvok init` has to say. */
export interface Note {
  kind: 'changed' | 'kept' | 'todo';
  text: string;
}
