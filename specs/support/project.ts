import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, realpathSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { tempDir } from 'tuvok';
import type { Report } from '../../src/model/report.js';

export const ROOT = join(import.meta.dirname, '../..');
export const BIN = join(ROOT, 'dist/bin.cjs');

export type Files = Record<string, string | Uint8Array>;
type Env = Record<string, string | undefined>;

/** A throwaway project that has the built package installed. It is removed when the feature ends. */
export class Project {
  readonly dir = realpathSync(tempDir());

  /** `packages` are linked from this checkout's `node_modules`. */
  constructor(files: Files, packages: string[] = []) {
    this.write({ 'package.json': '{ "type": "module" }', ...files });
    this.link('tuvok', ROOT);
    for (const name of packages) this.link(name, join(ROOT, 'node_modules', name));
  }

  private link(name: string, target: string) {
    const path = join(this.dir, 'node_modules', name);
    mkdirSync(dirname(path), { recursive: true });
    symlinkSync(target, path, 'junction');
  }

  write(files: Files) {
    for (const [name, content] of Object.entries(files)) {
      mkdirSync(dirname(join(this.dir, name)), { recursive: true });
      writeFileSync(join(this.dir, name), content);
    }
  }

  read(name: string) {
    return readFileSync(join(this.dir, name), 'utf8');
  }

  /** The environment of a user's shell, whatever runs these specs. */
  env(extra: Env = {}): Env {
    const unset = { CI: undefined, FORCE_COLOR: undefined, GITHUB_ACTIONS: undefined, NODE_EXTRA_CA_CERTS: undefined };
    return { ...process.env, ...unset, NO_COLOR: '1', ...extra };
  }

  node(args: string[], env?: Env) {
    const options = {
      cwd: this.dir,
      env: this.env(env),
      encoding: 'utf8',
      timeout: 60_000,
      maxBuffer: 2 ** 28,
    } as const;
    const { status, stdout, stderr } = spawnSync(process.execPath, args, options);
    return { status, stdout, stderr, text: stdout + stderr };
  }

  tuvok(args: string[] = [], env?: Env) {
    return this.node([BIN, ...args], env);
  }

  report(args: string[] = [], env?: Env): Report {
    const { stdout, text } = this.tuvok([...args, '--reporter', 'json'], env);
    if (!stdout.startsWith('{')) throw new Error(`tuvok gave no report:\n${text}`);
    return JSON.parse(stdout);
  }
}
