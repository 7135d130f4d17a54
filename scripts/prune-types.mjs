import { readFileSync, readdirSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** Removes the declarations that none of the package's entries reaches. */
export function pruneTypes() {
  const reached = new Set();
  function reach(file) {
    if (reached.has(file)) return;
    reached.add(file);
    for (const [, , path] of readFileSync(file, 'utf8').matchAll(/(["'])(\.\.?\/[^"']+)\.js\1/g))
      reach(join(dirname(file), `${path}.d.ts`));
  }
  const { exports } = JSON.parse(readFileSync('package.json', 'utf8'));
  for (const entry of JSON.stringify(exports).match(/dist\/types[^"]+\.d\.ts/g)) reach(join(entry));
  for (const name of readdirSync('dist', { recursive: true }))
    if (name.endsWith('.d.ts') && !reached.has(join('dist', name))) rmSync(join('dist', name));
}
