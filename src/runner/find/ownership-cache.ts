import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, extname, join } from 'node:path';

/**
 * `isOurs`, cached so that a warm run need not load the parser. The answer is stored in the name of an empty file, so
 * it can never be half written.
 */
export async function ownershipByParser(source: string, file: string, cache: string | undefined): Promise<boolean> {
  const { createHash } = await import('node:crypto');
  const key = createHash('sha256').update(extname(file)).update(source).digest('hex').slice(0, 32);
  const mark = (ours: boolean): string => join(cache!, 'owners-1', `${key}.${ours ? 'ours' : 'foreign'}`);
  const known = cache ? [true, false].find((ours) => existsSync(mark(ours))) : undefined;
  if (known !== undefined) return known;

  const ours = (await import('../../compiler/spec-code/ownership.js')).isOurs(source, file);
  if (!cache) return ours;
  try {
    mkdirSync(dirname(mark(ours)), { recursive: true });
    writeFileSync(mark(ours), '');
  } catch {
    // Without a cache, the next run parses again.
  }
  return ours;
}
