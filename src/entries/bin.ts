#!/usr/bin/env node
import '../cli/early-worker.js';
import { requireCached } from '../loader/cache/bundle-cache.js';
import type * as cli from './cli.js';

void requireCached<typeof cli>('cli.cjs').main(process.argv.slice(2));
