import { existsSync, realpathSync } from 'node:fs';
import { resolve } from 'node:path';
import { listOf } from '../config/kinds.js';
import type { Config } from '../config/options.js';
import type { Setup } from '../config/read-config.js';
import { settingsOf } from '../config/settings.js';
import { nameOf } from '../loader/paths.js';
import type { CoverageRequest, CoverageRules } from '../runner/coverage/request.js';

interface Source {
  root: string;
  config: Config;
  configFile?: string;
  index?: number;
}

function rulesOf({ root, config, configFile, index }: Source, cwd: string, inCall?: Config['coverage']): CoverageRules {
  const { include, exclude, thresholds } = settingsOf(config).coverage;
  const place = (configFile ? nameOf(cwd, configFile) : 'run()') + (index === undefined ? '' : `, projects[${index}]`);
  const placeOf = (key: 'include' | 'thresholds'): string =>
    typeof inCall === 'object' && inCall[key] ? 'run()' : place;
  const setIn = { include: placeOf('include'), thresholds: placeOf('thresholds') };
  return { folder: root, include, exclude, thresholds, setIn };
}

/** A missing one is refused elsewhere, and only if its project runs. */
const setUpFilesOf = ({ root, config }: Source): string[] =>
  [...listOf(config.setupFiles), ...listOf(config.globalSetup)]
    .map((path) => resolve(root, path))
    .filter((file) => existsSync(file))
    .map((file) => realpathSync(file));

/** What the configuration and its projects say of coverage. */
export function coverageRequest(setup: Setup, isChosen: (project: string) => boolean): CoverageRequest {
  const { cwd, config, configFile, projects, overrides } = setup;
  const outer = { root: cwd, config, configFile };
  return {
    rules: [
      rulesOf(outer, cwd, overrides?.coverage),
      ...projects.map((project) => ({
        ...rulesOf(project, cwd),
        project: { name: project.name, runs: isChosen(project.name) },
      })),
    ],
    setUpFiles: [outer, ...projects].flatMap(setUpFilesOf),
  };
}
