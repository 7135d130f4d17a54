#!/usr/bin/env node
import '../cli/head-start.js';
import { requireCached } from '../loader/own-code.js';
import type * as cli from './cli.js';

void requireCached<typeof cli>('cli.cjs').main(process.argv.slice(2));
