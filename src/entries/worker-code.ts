import { serveWith } from '../runner/worker/serve.js';
import { type Work, workWith } from '../runner/worker/work.js';
import * as assert from './assert.js';
import * as index from './index.js';
import * as internalAssert from './internal-assert.js';
import * as internalSpec from './internal-spec.js';

/** Specs get the copy of Tuvok that is bundled into the worker, so it is loaded once. */
const runtimeModules: Record<string, object> = {
  'tuvok': { ...index },
  'tuvok/assert': { ...assert },
  'tuvok/internal/assert': { ...internalAssert },
  'tuvok/internal/spec': { ...internalSpec },
};

/** With a debugger attached, the main process calls this itself. */
export const work: Work = (start, link) => workWith(runtimeModules, start, link);
export const serve = (): void => serveWith(work);
