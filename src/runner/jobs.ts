// What follows from a job's project.
import type { Execution, Job } from './plan.js';

/** Unique within a run, where a file may belong to several projects. */
export const jobKey = (file: string, project: string | undefined): string =>
  project === undefined ? file : `${project}\0${file}`;

/** What the ids of its tests begin with, before the file's name. */
export const idPrefix = ({ project, sharedBy }: Job): string => (sharedBy ? `[${project}] ` : '');

export const rootOf = ({ root, cwd }: Pick<Execution, 'root' | 'cwd'>): string => root ?? cwd;

/** The settings under which a job runs. */
export function settingsFor<Settings extends Pick<Execution, 'projects' | 'environment'>>(
  { project, environment }: Pick<Job, 'project' | 'environment'>,
  execution: Settings,
): Settings {
  const own = project === undefined ? undefined : execution.projects?.[project];
  return own || environment
    ? { ...execution, ...own, ...(environment && { environment }), projects: undefined }
    : execution;
}
