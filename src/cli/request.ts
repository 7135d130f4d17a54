import { realpathSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { isCi } from '../core/ci.js';
import { UsageError } from '../core/usage-error.js';
import type { Execution } from '../runner/plan.js';
import type { Request } from '../runner/run.js';
import type { Config } from '../config/config-type.js';
import type { Setup } from '../config/read-config.js';
import { parseShard } from '../config/values.js';

const DEFAULT_TIMEOUT = 5000;
const PIPED_WIDTH = 100;
/** What the pretty reporter puts before a diagram. */
const INDENT = 4;

export const listOf = (value: string | readonly string[] | undefined): string[] => [value ?? []].flat();

function setupFile(cwd: string, path: string): string {
  const file = resolve(cwd, path);
  if (!statSync(file, { throwIfNoEntry: false })?.isFile())
    throw new UsageError(`setupFiles: there is no file ${path}.`);
  return realpathSync(file);
}

function grepOf({ grep }: Config): Execution['grep'] {
  if (typeof grep === 'string') return { source: grep, flags: '' };
  // These two flags make a pattern remember its last match.
  return grep && { source: grep.source, flags: grep.flags.replace(/[gy]/g, '') };
}

function seedOf({ shuffle, seed }: Config): number | undefined {
  return shuffle === false ? undefined : (seed ?? (shuffle ? Math.floor(Math.random() * 1e9) : undefined));
}

/** Fills in the defaults. `passThrough` is where uncaptured output may go. */
export function toRequest(setup: Setup, locations: string[], passThrough: 'stdout' | 'stderr'): Request {
  const { cwd, config, configFile } = setup;
  const { debug = false, list = false } = config;
  const columns = process.stdout.isTTY ? process.stdout.columns : 0;
  return {
    where: {
      cwd,
      locations,
      include: config.include === undefined ? undefined : listOf(config.include),
      exclude: listOf(config.exclude),
    },
    lastFailed: config.lastFailed ?? false,
    shard: parseShard(config.shard),
    execution: {
      cwd,
      grep: grepOf(config),
      tag: listOf(config.tag),
      excludeTag: listOf(config.excludeTag),
      list,
      timeout: debug ? 0 : (config.timeout ?? DEFAULT_TIMEOUT),
      maxfail: config.maxfail ?? 0,
      workers: config.workers,
      isolate: config.isolate ?? false,
      seed: seedOf(config),
      cache: config.cache ?? true,
      soft: config.soft ?? false,
      failOnLeaks: config.failOnLeaks ?? false,
      explain: config.explain ?? 'diagram',
      width: columns ? columns - INDENT : PIPED_WIDTH,
      full: config.verbose === 2,
      locals: config.locals ?? false,
      stack: config.stack ?? 'short',
      logChecks: config.logChecks ?? false,
      output: (debug || config.capture === false) && !list ? passThrough : 'capture',
      coverage: config.coverage ?? false,
      debug,
      ci: isCi(process.env),
      trackDependencies: false,
      setupFiles: listOf(config.setupFiles).map((path) => setupFile(cwd, path)),
      pluginsFrom: config.plugins?.length ? configFile : undefined,
    },
  };
}
