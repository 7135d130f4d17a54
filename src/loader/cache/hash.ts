import { crc32 } from 'node:zlib';

/** A short name for a text. Names may collide, and `node:crypto` is slow to load. */
export const shortHash = (text: string): string => crc32(text).toString(16).padStart(8, '0');
