import { existsSync, realpathSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { UsageError } from '../../core/usage-error.js';
import type { Warning } from '../../model/report.js';
import { isInside, nameOf } from '../../loader/paths.js';
import { jobKey } from '../jobs.js';
import type { Job, Selector } from '../plan.js';
import { parseLocation, splitProject } from './location.js';
import { type Owners, type Patterns, type ProjectFiles, findOwners, isScript } from './owners.js';
import { walk } from './walk.js';

export interface Where extends Patterns {
  cwd: string;
  locations: string[];
  projects?: ProjectFiles[];
  /** The files that a `Reader` listed. They are searched instead of the disk. */
  listed?: string[];
}

export interface Located extends Pick<Job, 'file' | 'project' | 'sharedBy' | 'selectors'> {
  /** A location names the file itself. */
  named: boolean;
}

const namesOf = (projects: ProjectFiles[]): string => projects.map(({ name }) => name).join(', ');

/** Gathers the files that locations reach, each once for each of its projects, by real path. */
class Locator {
  readonly located = new Map<string, Located>();
  /** Files with the name of a spec that no project includes or excludes. */
  readonly strays = new Set<string>();

  constructor(
    private readonly where: Where,
    private readonly owners: Owners,
    private readonly warnings: Warning[],
  ) {}

  /** Gives whether it reaches any file. */
  visit(location: string): boolean {
    const { cwd, listed, projects } = this.where;
    const exists = (path: string): boolean => this.isListed(resolve(cwd, path)) || existsSync(resolve(cwd, path));
    const { project, text } = splitProject(location, projects?.map(({ name }) => name) ?? []);
    const { path, selector } = parseLocation(text, exists);
    if (!exists(path)) throw new UsageError(`There is no file or folder ${JSON.stringify(path)}.`);
    const given = resolve(cwd, path);
    const real = this.isListed(given) ? given : realpathSync(given);
    if (this.isListed(given) ? listed!.includes(given) : !statSync(real).isDirectory()) {
      if (!isScript(real)) throw new UsageError(`${path} is not a TypeScript or JavaScript file.`);
      return this.addNamed(real, selector, project);
    }
    if (selector) throw new UsageError(`${path} is a folder, so ${JSON.stringify(text)} selects nothing. Name a file.`);
    return this.search(real, project);
  }

  search(folder: string, only?: string): boolean {
    const { owners, warnings } = this;
    const { cwd, listed, projects } = this.where;
    const accept = (file: string): boolean =>
      owners.isSpec(file) || (projects !== undefined && owners.of(file).length > 0);
    const unreadable = (path: string, { message }: Error): void =>
      void warnings.push({ message: `The folder could not be searched: ${message}`, culprit: nameOf(cwd, path) });
    const found =
      listed?.filter((file) => isInside(folder, file) && accept(file)) ?? walk(folder, { cwd, accept, unreadable });
    let isAny = false;
    for (const file of found) {
      const all = owners.of(file);
      if (projects && all.length === 0 && owners.isUnclaimed(file)) this.strays.add(file);
      isAny = this.add({ file, named: false }, all, undefined, only) || isAny;
    }
    return isAny;
  }

  private isListed(path: string): boolean {
    return this.where.listed?.some((file) => file === path || isInside(path, file)) ?? false;
  }

  /** A file that is named runs whatever the patterns say, so then its folder decides. */
  private addNamed(file: string, selector: Selector | undefined, only: string | undefined): true {
    const name = nameOf(this.where.cwd, file);
    let all = this.owners.of(file);
    if (this.where.projects && all.length === 0) {
      const around = this.owners.around(file);
      if (around.length === 0) throw new UsageError(`${name} is in no project. Add its folder to \`projects\`.`);
      all = around.length > 1 ? around.filter((project) => isWanted(project, only)) : around;
      if (all.length !== 1)
        throw new UsageError(`No project includes ${name}. Choose one of ${namesOf(around)} with --project.`);
    }
    if (this.add({ file, named: true }, all, selector, only)) return true;
    throw new UsageError(`${name} belongs to ${namesOf(all)}, and to no project that was chosen.`);
  }

  /** Gives whether a chosen project has the file. */
  add({ file, named }: Located, all: ProjectFiles[], selector?: Selector, only?: string): boolean {
    const projects = this.where.projects
      ? all.filter((each) => isWanted(each, only)).map(({ name }) => name)
      : [undefined];
    for (const project of projects) {
      const key = jobKey(file, project);
      const known = this.located.get(key) ?? { named, selectors: [] };
      const selectors = selector && known.selectors && [...known.selectors, selector];
      const place = project === undefined ? {} : { project, ...(all.length > 1 && { sharedBy: all.length }) };
      this.located.set(key, { file, ...place, named: named || known.named, selectors });
    }
    return projects.length > 0;
  }
}

const isWanted = ({ name, isChosen }: ProjectFiles, only: string | undefined): boolean =>
  isChosen && name === (only ?? name);

export async function locate(where: Where, warnings: Warning[]): Promise<{ located: Located[]; strays: string[] }> {
  const { cwd, locations, projects = [] } = where;
  const owners = await findOwners(where, cwd, projects);
  const locator = new Locator(where, owners, warnings);
  for (const location of locations)
    if (!locator.visit(location)) {
      const chosen = projects.filter(({ isChosen }) => isChosen);
      const among =
        chosen.length < projects.length ? ` of ${namesOf(chosen)}` : projects.length > 0 ? ' of any project' : '';
      throw new UsageError(`There is no spec file${among} in ${location}.`);
    }
  if (locations.length === 0) {
    locator.visit('.');
    // A project's files may lie outside the working directory, or be ignored by git.
    const reached = new Set([...locator.located.values()].map(({ project }) => project));
    for (const { name, root, isChosen } of projects)
      if (isChosen && root !== cwd && (!reached.has(name) || !isInside(cwd, root))) locator.search(root);
    for (const file of owners.included)
      if (!isInside(cwd, file) && isScript(file)) locator.add({ file, named: false }, owners.of(file));
    const found = new Set([...locator.located.values()].map(({ project }) => project));
    for (const { name, isChosen, include } of projects)
      if (isChosen && include && !found.has(name))
        warnings.push({ message: `The project ${name} has no file that matches its include, ${include.join(', ')}.` });
  }
  return {
    located: [...locator.located.values()],
    strays: projects.every(({ isChosen }) => isChosen) ? [...locator.strays] : [],
  };
}
