import { join } from 'node:path';
import { crc32 } from 'node:zlib';
import type { ModuleShape } from '../../compiler/modules/shape.js';
import { readBriefly, readdirSync, renameSync, rmSync, statSync, writeFileSync } from '../disk.js';
import { shortHash } from './hash.js';

/** A hash of Tuvok's sources, which the build defines. */
declare const TUVOK_BUILD: string | undefined;
export const BUILD = typeof TUVOK_BUILD === 'string' ? TUVOK_BUILD : 'unbuilt';

export interface Compiled {
  code: string;
  shape?: ModuleShape;
  /** The source map's mappings, if a stack has needed them. */
  mappings?: string;
  /** V8's code cache for `code`. */
  bytecode?: Buffer;
}

const PARTS = 6;
const HEADER = 4 + 4 * PARTS;
const DAY = 24 * 60 * 60 * 1000;
const KEPT_FOR = 14 * DAY;

/** A checksum, the parts' lengths, and the parts. */
function pack(parts: readonly (string | Buffer)[]): Buffer {
  const buffers = parts.map((part) => (typeof part === 'string' ? Buffer.from(part) : part));
  const bytes = Buffer.concat([Buffer.alloc(HEADER), ...buffers]);
  buffers.forEach((buffer, index) => bytes.writeUInt32LE(buffer.length, 4 + 4 * index));
  bytes.writeUInt32LE(crc32(bytes.subarray(4)));
  return bytes;
}

function unpack(bytes: Buffer): Buffer[] | undefined {
  if (bytes.length < HEADER || bytes.readUInt32LE() !== crc32(bytes.subarray(4))) return undefined;
  let end = HEADER;
  return Array.from({ length: PARTS }, (_, index) => bytes.subarray(end, (end += bytes.readUInt32LE(4 + 4 * index))));
}

/**
 * Compiled code on disk, with one entry for each `key`, which names a file and its options. An entry stores the full
 * source and key that it was made from, and is used only if both are unchanged. Any error counts as a miss.
 */
export class CodeCache {
  constructor(private readonly folder: string) {}

  /** The returned `bytecode` is in a reused buffer, so it must be used before the next call. */
  read(key: string, source: string): Compiled | undefined {
    try {
      const [madeFor, madeFrom, code, shape, mappings, bytecode] = unpack(readBriefly(this.pathOf(key))) ?? [];
      if (madeFor?.toString() !== BUILD + key || madeFrom.toString() !== source) return undefined;
      return {
        code: code.toString(),
        shape: shape.length > 0 ? (JSON.parse(shape.toString()) as ModuleShape) : undefined,
        mappings: mappings.toString() || undefined,
        bytecode: bytecode.length > 0 ? bytecode : undefined,
      };
    } catch {
      return undefined;
    }
  }

  write(key: string, source: string, { code, shape, mappings = '', bytecode }: Compiled): void {
    const path = this.pathOf(key);
    const draft = `${path}.${process.pid}-${process.hrtime.bigint()}`;
    try {
      writeFileSync(draft, pack([BUILD + key, source, code, JSON.stringify(shape) ?? '', mappings, bytecode ?? '']));
      renameSync(draft, path);
    } catch {
      attempt(() => rmSync(draft, { force: true }));
    }
  }

  /** Once a day, removes old entries: those of files that are gone, and others that will simply be made again. */
  prune(): void {
    const isOlder = (path: string, age: number): boolean =>
      Date.now() - (statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0) > age;
    attempt(() => {
      const mark = join(this.folder, 'pruned');
      if (!isOlder(mark, DAY)) return;
      writeFileSync(mark, '');
      for (const name of readdirSync(this.folder)) {
        const path = join(this.folder, name);
        if (name.includes('.code') && isOlder(path, KEPT_FOR)) rmSync(path, { force: true });
      }
    });
  }

  private pathOf(key: string): string {
    return join(this.folder, `${shortHash(key)}.code`);
  }
}

function attempt(action: () => void): void {
  try {
    action();
  } catch {
    // A cache that cannot be written only makes the next run slower.
  }
}
