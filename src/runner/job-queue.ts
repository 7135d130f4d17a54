import { readSync, writeSync } from './saved-builtins.js';

// The queue of jobs is a file of their numbers. Workers inherit one descriptor for it, and so share its position:
// each read takes the next number, exactly once, with no message to the supervisor.

const jobNumber = Buffer.alloc(4);

export function fillQueue(fd: number, count: number): void {
  const queue = Buffer.alloc(count * jobNumber.length);
  for (let number = 0; number < count; number++) queue.writeUInt32LE(number, number * jobNumber.length);
  writeSync(fd, queue, 0, queue.length, 0);
}

export const takeJobNumber = (fd: number): number | undefined =>
  readSync(fd, jobNumber, 0, jobNumber.length, null) === jobNumber.length ? jobNumber.readUInt32LE(0) : undefined;
