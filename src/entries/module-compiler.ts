// A bundle of its own, which the loader reads only when the cache does not have a file.
export { compileModule } from '../compiler/modules/compile-module.js';
