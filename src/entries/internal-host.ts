// What compiled specifications import under another runner. Not for people: it changes with the compiler.
export { handOver } from '../hosts/runners/hand-over.js';
