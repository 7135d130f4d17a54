const CHUNK = 1 << 16;

/** Writes lines in chunks: few system calls, and no string of the whole report's size. */
export function writeAll(write: (text: string) => void, lines: Iterable<string>): void {
  let chunk = '';
  for (const line of lines) {
    chunk += `${line}\n`;
    if (chunk.length < CHUNK) continue;
    write(chunk);
    chunk = '';
  }
  if (chunk) write(chunk);
}
