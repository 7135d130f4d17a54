import { crc32 } from 'node:zlib';

/** A short name for a text. It uses CRC-32 because `node:crypto` is slow to load, so names may collide. */
export const shortHash = (text: string): string => crc32(text).toString(16).padStart(8, '0');
