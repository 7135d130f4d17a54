import { createRequire } from 'node:module';
import { join } from 'node:path';
import { UsageError } from '../core/usage-error.js';
import { attempt } from '../core/values.js';
import type { Environment } from '../model/environment.js';
import { rootOf, settingsFor } from './jobs.js';
import type { Execution, Job } from './plan.js';

/** The entry of the package that gives a DOM: the project's own copy, or else Tuvok's peer. */
export const entryOfDom = (environment: Environment, root: string): string | undefined =>
  attempt(() => createRequire(join(root, 'package.json')).resolve(environment)) ??
  attempt(() => createRequire(import.meta.url).resolve(environment));

/** Refuses the run before any file has started, if a DOM is not installed. */
export function checkEnvironments(
  jobs: Job[],
  execution: Pick<Execution, 'cwd' | 'root' | 'projects' | 'environment'>,
): void {
  const checked = new Set<string>();
  for (const job of jobs) {
    const settings = settingsFor(job, execution);
    const [{ environment }, root] = [settings, rootOf(settings)];
    if (environment === 'node' || checked.size === checked.add(environment + root).size) continue;
    if (!entryOfDom(environment, root))
      throw new UsageError(
        `${job.name} runs in ${environment}, which is not installed. Run: npm install -D ${environment}`,
      );
  }
}
