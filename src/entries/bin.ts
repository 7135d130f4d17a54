#!/usr/bin/env node
import { launch } from '../cli/launch.js';

void launch(process.argv.slice(2));
