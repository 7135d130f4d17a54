import Module from 'node:module';
import { shared } from '../../core/shared.js';
import { type ImportHooks, importHooks } from './import-hooks.js';
import { hookRequire } from './require-hooks.js';
import { Sources } from './sources.js';

/** For each major version of Node, the first release in which `registerHooks` does not change how CommonJS loads. */
const SOUND_SINCE: Record<number, [minor: number, patch: number]> = { 22: [22, 3], 24: [11, 1], 25: [1, 0] };

function hasSoundHooks(): boolean {
  const [major, minor, patch] = process.versions.node.split('.').map(Number);
  const since = SOUND_SINCE[major];
  return since ? minor > since[0] || (minor === since[0] && patch >= since[1]) : major > 25;
}

/**
 * `threadHooks` is the module for Node's hooks thread. That takes about 100 ms to start, so it is only the fallback.
 */
export function register(threadHooks: URL): void {
  const state = shared('register', () => ({ isDone: false }));
  if (state.isDone) return;
  state.isDone = true;
  const sources = new Sources();
  const inThisThread = hasSoundHooks();
  process.setSourceMapsEnabled(true);
  hookRequire(sources, inThisThread);
  if (inThisThread)
    (Module as unknown as { registerHooks(hooks: ImportHooks): void }).registerHooks(importHooks(sources, true));
  else Module.register(threadHooks);
}
