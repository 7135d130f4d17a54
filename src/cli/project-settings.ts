// A project's settings as workers need them: the outer configuration's, with its own on top.
import { configuredFile } from '../config/config-file.js';
import type { ProjectSetup } from '../config/projects.js';
import type { Setup } from '../config/read-config.js';
import { settingsOf } from '../config/settings.js';
import { anchored } from '../loader/paths.js';
import type { ProjectSettings } from '../runner/plan.js';

interface Paths extends Pick<ProjectSettings, 'alias' | 'setupFiles'> {
  pluginsAt: ProjectSettings['projectPluginsFrom'];
}

/** The settings that are relative to the folder of their configuration. */
function pathsOf({ root, config, configFile, index, name }: Omit<ProjectSetup, 'name'> & { name?: string }): Paths {
  const { alias, setupFiles, plugins, extensions } = settingsOf(config);
  const label = name === undefined ? 'setupFiles' : `setupFiles of the project ${name}`;
  return {
    alias: alias.map((each) => ({ ...each, replacement: anchored(root, each.replacement) })),
    setupFiles: setupFiles.map((path) => configuredFile(root, label, path)),
    pluginsAt: plugins.length + extensions.length > 0 && configFile ? { file: configFile, index } : undefined,
  };
}

export function outerSettings({ cwd, config, configFile }: Setup): ProjectSettings {
  const { alias, setupFiles, pluginsAt } = pathsOf({ root: cwd, config, configFile });
  return { ...plainSettings(config), root: cwd, alias, setupFiles, pluginsFrom: pluginsAt?.file };
}

function plainSettings(config: Setup['config']): Omit<ProjectSettings, 'root' | 'alias' | 'setupFiles'> {
  const { env, define, environment, environmentOptions, isolate, soft, failOnLeaks, tag, excludeTag, timeout, debug } =
    settingsOf(config);
  return {
    env,
    define,
    environment,
    environmentOptions,
    isolate,
    soft,
    failOnLeaks,
    tag,
    excludeTag,
    timeout: debug ? 0 : timeout,
  };
}

export function projectSettings(setup: Setup, project: ProjectSetup): ProjectSettings {
  const outer = outerSettings(setup);
  const own = { ...plainSettings({ ...setup.config, ...project.config }), ...pathsOf(project) };
  const { pluginsAt, ...rest } = own;
  return {
    ...rest,
    root: project.root,
    env: { ...outer.env, ...own.env },
    define: { ...outer.define, ...own.define },
    // The first alias that matches wins.
    alias: [...own.alias, ...outer.alias],
    setupFiles: [...new Set([...outer.setupFiles, ...own.setupFiles])],
    pluginsFrom: outer.pluginsFrom,
    projectPluginsFrom: pluginsAt,
  };
}
