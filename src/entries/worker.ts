import { requireCached } from '../loader/own-code.js';
import { tuneWorker } from '../runner/engine.js';
import type * as worker from './worker-code.js';

tuneWorker();
requireCached<typeof worker>('worker-code.cjs').serve();
