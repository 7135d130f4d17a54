// What `tuvok/register` runs on Node's thread for module hooks.
import { importHooks } from '../hosts/node/import-hooks.js';
import { Sources } from '../hosts/node/sources.js';

export const { resolve, load } = importHooks(new Sources());
