import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { join, sep } from 'node:path';
import { releaseAtEnd } from '../lifecycle/release.js';
import { runningSetup } from './changing.js';

/** A new empty folder. It is removed when the feature ends: from `setupSpec` with the class, in a fixture with that. */
export function tempDir(): string {
  const setup = runningSetup('tempDir()');
  const folder = realpathSync(mkdtempSync(join(process.getBuiltinModule('node:os').tmpdir(), 'tuvok-')));
  setup.options.onTemporaryFolder?.(folder);
  const before = process.cwd();
  releaseAtEnd({ setup }, 'tempDir()', () => {
    if ((process.cwd() + sep).startsWith(folder + sep)) process.chdir(before);
    rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  });
  return folder;
}
