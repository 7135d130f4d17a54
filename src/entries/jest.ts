import type { JestOptions } from '../hosts/jest/contract.js';
import { createTransformer } from '../hosts/jest/transformer.js';

/** The transformer for Jest's `transform`. */
const transformer: { createTransformer(options?: JestOptions): object } = { createTransformer };

export type { JestOptions as Options };
export { transformer as default, transformer as 'module.exports' };
