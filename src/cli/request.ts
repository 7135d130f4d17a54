import type { Settings } from '../config/options.js';
import type { Setup } from '../config/read-config.js';
import { forWorkers, settingsOf } from '../config/settings.js';
import { isCi } from '../core/ci.js';
import { asksForUpdate } from '../model/snapshots.js';
import type { Request } from '../runner/run.js';
import { coverageRequest } from './coverage-request.js';
import { outerSettings, projectSettings } from './project-settings.js';

const PIPED_WIDTH = 100;
/** What the pretty reporter puts before a diagram. */
const INDENT = 4;

function shuffleSeed({ shuffle, seed }: Settings): number | undefined {
  return shuffle === false ? undefined : (seed ?? (shuffle ? Math.floor(Math.random() * 1e9) : undefined));
}

/** Adds what follows from several options, or from the terminal. `passThrough` is where uncaptured output may go. */
export function toRequest(setup: Setup, locations: string[], passThrough: 'stdout' | 'stderr'): Request {
  const { cwd } = setup;
  const settings = settingsOf(setup.config);
  const { include, exclude, lastFailed, shard, debug, list } = settings;
  const columns = process.stdout.isTTY ? process.stdout.columns : 0;
  const seed = shuffleSeed(settings);
  const isChosen = (name: string): boolean => settings.project.length === 0 || settings.project.includes(name);
  const projects = setup.projects.map(({ name, root, config }) => {
    const { include, exclude } = settingsOf(config);
    return { name, root, include, exclude, isChosen: isChosen(name) };
  });
  const chosen = setup.projects.filter(({ name }) => isChosen(name));
  return {
    where: { cwd, locations, include, exclude, ...(projects.length > 0 && { projects }) },
    lastFailed,
    shard,
    coverage: settings.coverage.enabled && !list ? coverageRequest(setup, isChosen) : undefined,
    execution: {
      ...forWorkers(settings),
      ...outerSettings(setup),
      cwd,
      // An executor that runs the plan on another machine changes only `cwd`.
      root: undefined,
      seed,
      valueSeed: seed ?? settings.seed,
      width: columns ? columns - INDENT : PIPED_WIDTH,
      full: settings.verbose === 2,
      output: (debug || !settings.capture) && !list ? passThrough : 'capture',
      coverage: settings.coverage.enabled,
      ci: isCi(process.env),
      updateSnapshots: settings.updateSnapshots || asksForUpdate(process.env),
      trackDependencies: false,
      ...(chosen.length > 0 && {
        projects: Object.fromEntries(chosen.map((project) => [project.name, projectSettings(setup, project)])),
      }),
    },
  };
}
