// Which files are specs, and of which projects.
import { resolve } from 'node:path';
import { isCodeName, isSpecName } from '../../compiler/spec-code/quick-look.js';
import { nearestAround } from '../../loader/paths.js';

export interface Patterns {
  include?: string[];
  exclude: string[];
}

export interface ProjectFiles extends Patterns {
  name: string;
  root: string;
  /** `--project` does not leave it out. */
  isChosen: boolean;
}

export interface Owners {
  /** Whether the outer configuration takes it for a spec file. */
  isSpec(file: string): boolean;
  /** The projects that take it for one. */
  of(file: string): ProjectFiles[];
  /** For a file that no project takes: whether no project's `exclude` says so either. */
  isUnclaimed(file: string): boolean;
  /** All that the `include` of a project matches. */
  included: string[];
  /** The projects whose folder is the nearest around it. */
  around(file: string): ProjectFiles[];
}

export const isScript = (file: string): boolean => isCodeName(file) && !/\.d\.\w+$/.test(file);

async function matching(patterns: string[], cwd: string): Promise<Set<string>> {
  if (patterns.length === 0) return new Set();
  const { glob } = await import('tinyglobby');
  const names = await glob(patterns, { cwd, dot: true, ignore: ['**/node_modules/**', '**/.git/**'] });
  return new Set(names.map((name) => resolve(cwd, name)));
}

const expand = async (
  { include, exclude }: Patterns,
  folder: string,
): Promise<{ included?: Set<string>; excluded: Set<string> }> => ({
  included: include && (await matching(include, folder)),
  excluded: await matching(exclude, folder),
});

export async function findOwners(outer: Patterns, cwd: string, projects: ProjectFiles[]): Promise<Owners> {
  const { included, excluded } = await expand(outer, cwd);
  const own = await Promise.all(projects.map((project) => expand(project, project.root)));
  const isSpec = (file: string): boolean =>
    (included ? included.has(file) && isScript(file) : isSpecName(file)) && !excluded.has(file);

  const around = (file: string): ProjectFiles[] => nearestAround(file, projects, ({ root }) => root);
  function of(file: string): ProjectFiles[] {
    const byDefault = isSpec(file) ? around(file) : [];
    return projects.filter((project, at) => {
      const isIncluded = own[at].included
        ? own[at].included.has(file) && isScript(file) && !excluded.has(file)
        : byDefault.includes(project);
      return isIncluded && !own[at].excluded.has(file);
    });
  }
  return {
    isSpec,
    of,
    around,
    included: own.flatMap((each) => [...(each.included ?? [])]),
    isUnclaimed: (file) => !own.some((each) => each.excluded.has(file)),
  };
}
