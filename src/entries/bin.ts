#!/usr/bin/env node
import { requireCached } from '../loader/own-code.js';
import type * as cli from './cli.js';

void requireCached<typeof cli>('cli.cjs').launch(process.argv.slice(2));
