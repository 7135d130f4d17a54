// A bundle of its own, which `tuvok/register` reads only when the cache does not have a file.
export { compileForNode, outlineOf } from '../hosts/node/compile-for-node.js';
