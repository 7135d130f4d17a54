import { readSync, writeSync } from './system.js';

// The queue of jobs is a file of their numbers. Workers inherit one descriptor for it, and so share its position:
// each read takes the next number, exactly once, with no message to the supervisor.

const ticket = Buffer.alloc(4);

export function issueTickets(fd: number, count: number): void {
  const tickets = Buffer.alloc(count * ticket.length);
  for (let number = 0; number < count; number++) tickets.writeUInt32LE(number, number * ticket.length);
  writeSync(fd, tickets, 0, tickets.length, 0);
}

export const takeTicket = (fd: number): number | undefined =>
  readSync(fd, ticket, 0, ticket.length, null) === ticket.length ? ticket.readUInt32LE(0) : undefined;
