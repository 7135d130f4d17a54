import { requireCached } from '../loader/own-code.js';
import type * as worker from './worker-code.js';

requireCached<typeof worker>('worker-code.cjs').serve();
