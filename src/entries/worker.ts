import { requireCached } from '../loader/cache/bundle-cache.js';
import { tuneWorker } from '../runner/v8-flags.js';
import type * as worker from './worker-code.js';

tuneWorker();
requireCached<typeof worker>('worker-code.cjs').serve();
