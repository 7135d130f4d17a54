import { join } from 'node:path';
import type { Settings } from '../config/options.js';
import { type Setup, configuredFile } from '../config/read-config.js';
import { forWorkers, settingsOf } from '../config/settings.js';
import { isCi } from '../core/ci.js';
import { asksForUpdate } from '../model/snapshots.js';
import type { Request } from '../runner/run.js';

const PIPED_WIDTH = 100;
/** What the pretty reporter puts before a diagram. */
const INDENT = 4;

function shuffleSeed({ shuffle, seed }: Settings): number | undefined {
  return shuffle === false ? undefined : (seed ?? (shuffle ? Math.floor(Math.random() * 1e9) : undefined));
}

/** Unlike `resolve`, `join` keeps the slash at the end of `'@/': './src/'`. */
const anchored = (folder: string, target: string): string =>
  /^\.\.?(?:[\\/]|$)/.test(target) ? join(folder, target) : target;

/** Adds what follows from several options, or from the terminal. `passThrough` is where uncaptured output may go. */
export function toRequest(setup: Setup, locations: string[], passThrough: 'stdout' | 'stderr'): Request {
  const { cwd, configFile } = setup;
  const settings = settingsOf(setup.config);
  const { include, exclude, lastFailed, shard, debug, list } = settings;
  const columns = process.stdout.isTTY ? process.stdout.columns : 0;
  const seed = shuffleSeed(settings);
  return {
    where: { cwd, locations, include, exclude },
    lastFailed,
    shard,
    execution: {
      ...forWorkers(settings),
      cwd,
      root: cwd,
      alias: settings.alias.map((each) => ({ ...each, replacement: anchored(cwd, each.replacement) })),
      timeout: debug ? 0 : settings.timeout,
      seed,
      valueSeed: seed ?? settings.seed,
      width: columns ? columns - INDENT : PIPED_WIDTH,
      full: settings.verbose === 2,
      output: (debug || !settings.capture) && !list ? passThrough : 'capture',
      ci: isCi(process.env),
      updateSnapshots: settings.updateSnapshots || asksForUpdate(process.env),
      trackDependencies: false,
      setupFiles: settings.setupFiles.map((path) => configuredFile(cwd, 'setupFiles', path)),
      pluginsFrom: settings.plugins.length + settings.extensions.length > 0 ? configFile : undefined,
    },
  };
}
