import fs from 'node:fs';

// Saved before user code runs, which may replace any of them.
export const { fstatSync, ftruncateSync, readSync, writeSync } = fs;
export const { parse, stringify } = JSON;

export function writeAll(fd: number, text: string): void {
  let written = writeSync(fd, text);
  if (written === Buffer.byteLength(text)) return;
  const bytes = Buffer.from(text);
  while (written < bytes.length) written += writeSync(fd, bytes, written);
}

export function readRange(fd: number, start: number, end: number): Buffer {
  const bytes = Buffer.allocUnsafe(end - start);
  let filled = 0;
  for (let got = 1; got > 0 && filled < bytes.length; filled += got)
    got = readSync(fd, bytes, filled, bytes.length - filled, start + filled);
  return bytes.subarray(0, filled);
}
