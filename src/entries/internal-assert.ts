// What compiled `assert()` calls import. Not for people: it changes with the compiler.
import { installDetails } from '../assert/details/install.js';

export * from './internal-bundled.js';
export { Search, decided } from '../assert/callback-verdict.js';

installDetails();
