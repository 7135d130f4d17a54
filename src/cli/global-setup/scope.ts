import { configuredFile } from '../../config/config-file.js';
import { listOf } from '../../config/kinds.js';
import type { ProjectSetup } from '../../config/projects.js';
import type { Setup } from '../../config/read-config.js';
import type { UserModules } from '../../config/user-modules.js';
import type { ProjectSettings } from '../../runner/plan.js';
import { type Variables, changesSince, restoreVariables, setVariables } from '../../config/variables.js';
import { outerSettings, projectSettings } from '../project-settings.js';

/** The global set-ups of the outer configuration or of one project, with their folder and variables. */
export class SetupScope {
  /** The project's. */
  readonly name: string | undefined;
  readonly files: string[];
  readonly modules: UserModules;
  private readonly settings: ProjectSettings;
  private readonly outer: SetupScope | undefined;
  private ownChanges: Variables = {};

  constructor(setup: Setup, inner?: { project: ProjectSetup; outer: SetupScope }) {
    this.name = inner?.project.name;
    this.outer = inner?.outer;
    this.settings = inner ? projectSettings(setup, inner.project) : outerSettings(setup);
    const { root, alias, env } = this.settings;
    const label = inner ? `globalSetup of the project ${this.name}` : 'globalSetup';
    const files = listOf((inner?.project ?? setup).config.globalSetup).map((path) => configuredFile(root, label, path));
    this.files = [...new Set(files)].filter((file) => !this.outer?.files.includes(file));
    // `define` sets globals, which in this process all projects would share.
    const bundler = { alias, define: {}, configuredVariables: Object.keys(env), hasDom: false };
    const isPlain = !inner && alias.length === 0;
    this.modules = isPlain ? setup.modules : setup.modules.forProject({ root, bundler });
  }

  /** What the set-ups have done to `process.env`, for the specs. */
  get changes(): Variables {
    return { ...this.outer?.changes, ...this.ownChanges };
  }

  forgetChanges(): void {
    this.ownChanges = {};
  }

  /** Two projects may each set `DATABASE_URL`, so a project's variables last only while its own code runs. */
  async within<T>(work: () => Promise<T>): Promise<T> {
    const [outside, folder] = [{ ...process.env }, process.cwd()];
    setVariables({ ...this.settings.env, ...this.changes });
    if (this.outer) process.chdir(this.settings.root);
    const before = { ...process.env };
    try {
      return await work();
    } finally {
      Object.assign(this.ownChanges, changesSince(before));
      if (this.outer) {
        restoreVariables(outside);
        process.chdir(folder);
      }
    }
  }
}
