import * as assert from '../../entries/assert.js';
import * as index from '../../entries/index.js';
import * as internalAssert from '../../entries/internal-assert.js';
import * as internalSpec from '../../entries/internal-spec.js';
import { nodeTestStandIn } from './node-test.js';

let nodeTest: object | undefined;

/** Specs get the copy of Tuvok that is bundled into the worker, so it is loaded once. */
export const provided: Record<string, object> = {
  'tuvok': { ...index },
  'tuvok/assert': { ...assert },
  'tuvok/internal/assert': { ...internalAssert },
  'tuvok/internal/spec': { ...internalSpec },
  get 'node:test'() {
    return (nodeTest ??= nodeTestStandIn());
  },
};
