import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, extname, join } from 'node:path';

// Steps over strings and comments to the first subclass. It gives up at a template, a regular expression or JSX.
const PLAIN_TOKEN =
  /class\s+[\w$]+\s+extends\s|[\w$]+|[^\w$'"`/<]+|'(?:[^'\\\n]|\\.)*'|"(?:[^"\\\n]|\\.)*"|\/\/.*|\/\*[^]*?\*\/|(?<=[\w$])</y;
export const OTHER_RUNNERS_CALL = /(?<![\w$.])(?:describe|it|test)(?:\s*\.\s*\w+)*\s*[(`<]/;

/** A longer token could overflow the stack of the regular expression. */
const LOOK_AT = 100_000;

function plainlyDeclaresSubclass(source: string): boolean {
  PLAIN_TOKEN.lastIndex = 0;
  for (let token; (token = PLAIN_TOKEN.exec(source));) if (/^class\s/.test(token[0])) return true;
  return false;
}

/** The answer, where the text leaves no doubt. */
export function ownershipByText(source: string): boolean | undefined {
  // A file that names Specification may have a typo in `class`, which the parser will find.
  if (!/\bclass\b|\bSpecification\b/.test(source)) return false;
  return plainlyDeclaresSubclass(source.slice(0, LOOK_AT)) && !OTHER_RUNNERS_CALL.test(source) ? true : undefined;
}

/** Asks the parser. The answer is remembered as the name of an empty file, which cannot be half written. */
export async function ownershipByParser(source: string, file: string, cache: string | undefined): Promise<boolean> {
  const { createHash } = await import('node:crypto');
  const key = createHash('sha256').update(extname(file)).update(source).digest('hex').slice(0, 32);
  const mark = (ours: boolean): string => join(cache!, 'owners-1', `${key}.${ours ? 'ours' : 'foreign'}`);
  const known = cache ? [true, false].find((ours) => existsSync(mark(ours))) : undefined;
  if (known !== undefined) return known;

  const ours = (await import('./ownership-rule.js')).isOurs(source, file);
  if (!cache) return ours;
  try {
    mkdirSync(dirname(mark(ours)), { recursive: true });
    writeFileSync(mark(ours), '');
  } catch {
    // Without a cache, the next run parses again.
  }
  return ours;
}
