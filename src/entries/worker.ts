import { requireCached } from '../loader/own-code.js';
import { optimiseLater } from '../runner/worker/engine.js';
import type * as worker from './worker-code.js';

optimiseLater();
requireCached<typeof worker>('worker-code.cjs').serve();
