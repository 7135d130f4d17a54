import { existsSync, realpathSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { escapePath, glob } from 'tinyglobby';
import { isCodeName, isSpecName } from '../../compiler/spec-code/quick-look.js';
import { isInstalled } from '../../core/installed.js';
import { UsageError } from '../../core/usage-error.js';
import { isInside } from '../../loader/paths.js';
import type { Warning } from '../../model/report.js';
import type { CoverageRequest, CoverageRules } from './request.js';

export interface Selection {
  /** Whether a file that was loaded counts. */
  admits(file: string): boolean;
  /** The files that count even if they were not loaded. */
  included: string[];
  warnings: Warning[];
}

interface Matched {
  rules: CoverageRules;
  included?: Set<string>;
  excluded: Set<string>;
}

const NEVER_SOURCE = /^tuvok\.config\.|\.test\.\w+$|\.d\.(?:\w+\.)?[cm]?ts$/;

/** By real path, as the loader knows files. A name that exists is no pattern, though it may look like one: `[id]`. */
async function matching(patterns: string[], folder: string): Promise<string[]> {
  if (patterns.length === 0) return [];
  const escaped = patterns.map((pattern) => (existsSync(resolve(folder, pattern)) ? escapePath(pattern) : pattern));
  const names = await glob(escaped, { cwd: folder, dot: true, ignore: ['**/node_modules/**', '**/.git/**'] });
  return names.map((name) => realpathSync(resolve(folder, name)));
}

async function match(rules: CoverageRules, isSource: (file: string) => boolean): Promise<Matched> {
  const { folder, include, exclude, setIn } = rules;
  const excluded = new Set(await matching(exclude, folder));
  if (!include) return { rules, excluded };
  const sources = (await matching(include, folder)).filter(isSource);
  const included = new Set(sources.filter((file) => !excluded.has(file)));
  if (included.size > 0 || rules.project?.runs === false) return { rules, included, excluded };
  const fault = sources.length > 0 ? 'matches only files that coverage.exclude leaves out' : 'matches no source file';
  throw new UsageError(
    `${setIn.include}: coverage.include ${fault}: ${JSON.stringify(include)}. Name folders or globs, relative to the configuration.`,
  );
}

/** One pattern of several may well match nothing. But one whose folder is missing is likely a typo. */
function missingFolders({ folder, include = [], setIn }: CoverageRules): Warning[] {
  const start = (pattern: string): string => pattern.replace(/[^/]*[*?[{(!].*/s, '');
  return include
    .filter((pattern) => !existsSync(resolve(folder, start(pattern))))
    .map((pattern) => ({
      message: `coverage.include names ${start(pattern)}, which does not exist.`,
      culprit: setIn.include,
    }));
}

/** `all` apply to the file. Of the projects that have an `include`, those with the nearest folder each add their files. */
function admittedBy(all: Matched[], file: string): boolean {
  if (all.some(({ excluded }) => excluded.has(file))) return false;
  if (all.some(({ rules, included }) => !rules.project && included && !included.has(file))) return false;
  const projects = all.filter(({ rules, included }) => rules.project && included);
  const nearest = Math.max(...projects.map(({ rules }) => rules.folder.length));
  return (
    projects.length === 0 ||
    projects.some(({ rules, included }) => rules.folder.length === nearest && included!.has(file))
  );
}

/** Whether the nearest project's folder above a file is only that of projects which do not run. */
function belongsToOthers(all: CoverageRules[], file: string): boolean {
  const around = all.filter(({ project, folder }) => project && isInside(folder, file));
  const nearest = Math.max(...around.map(({ folder }) => folder.length));
  return around.length > 0 && !around.some(({ folder, project }) => folder.length === nearest && project!.runs);
}

/** Which files count. Throws a `UsageError` for an `include` that matches none. */
export async function selectFiles(request: CoverageRequest, specFiles: string[], cwd: string): Promise<Selection> {
  const own = new Set([...specFiles, ...request.setUpFiles]);
  // The HTML of an earlier run has scripts.
  const outputs = [cwd, ...request.rules.map(({ folder }) => folder)]
    .map((folder) => join(folder, 'coverage'))
    .filter((folder) => existsSync(join(folder, 'lcov.info')));
  const isSource = (file: string): boolean =>
    isCodeName(file) &&
    !isSpecName(file) &&
    !NEVER_SOURCE.test(basename(file)) &&
    !own.has(file) &&
    !isInstalled(file, cwd) &&
    !outputs.some((folder) => isInside(folder, file));
  const matched: Matched[] = [];
  for (const rules of request.rules) matched.push(await match(rules, isSource));

  const applies = ({ project, folder }: CoverageRules, file: string): boolean => !project || isInside(folder, file);
  const admits = (file: string): boolean =>
    admittedBy(
      matched.filter(({ rules }) => applies(rules, file)),
      file,
    );
  const running = matched.filter(({ rules }) => rules.project?.runs !== false);
  const named = running.flatMap(({ rules, included = [] }) => [...included].filter((file) => applies(rules, file)));
  return {
    admits,
    included: [...new Set(named)].filter((file) => admits(file) && !belongsToOthers(request.rules, file)).sort(),
    warnings: request.rules.flatMap(missingFolders),
  };
}
