import { existsSync, realpathSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { escapePath, glob } from 'tinyglobby';
import { isCodeName, isSpecName } from '../../compiler/spec-code/quick-look.js';
import { isInstalled } from '../../core/installed.js';
import { UsageError } from '../../core/usage-error.js';
import { isInside, nameOf, nearestAround } from '../../loader/paths.js';
import type { ThresholdScope } from '../../model/coverage.js';
import type { Warning } from '../../model/report.js';
import type { CoverageRequest, CoverageRules } from './request.js';

export interface Selection {
  /** Whether a file that was loaded counts. */
  admits(file: string): boolean;
  /** The files that count even if they were not loaded. */
  included: string[];
  scopes: Map<CoverageRules, ThresholdScope>;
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

const nearestTo = (file: string, projects: Matched[]): Matched[] =>
  nearestAround(file, projects, ({ rules }) => rules.folder);

/** Whether a project counts the file: by its `include`, or without one if the file is in its own folder. */
const isClaimedBy = (project: Matched, file: string, projects: Matched[]): boolean =>
  project.included?.has(file) ?? (!project.excluded.has(file) && nearestTo(file, projects).includes(project));

/** A project's `include` adds to the outer one, and takes nothing from it. */
function isAdmitted([outer, ...projects]: Matched[], file: string): boolean {
  if (outer.excluded.has(file)) return false;
  if (projects.some(({ included }) => included?.has(file))) return true;
  const owners = nearestTo(file, projects);
  const isExcluded = owners.length > 0 && owners.every(({ excluded }) => excluded.has(file));
  if (outer.included) return outer.included.has(file) && !isExcluded;
  return owners.length === 0 || owners.some((owner) => isClaimedBy(owner, file, projects));
}

/** What a project's thresholds are for. It is the same in every shard, whichever files that has loaded. */
function scopeOf({ rules, included, excluded }: Matched, all: CoverageRules[], cwd: string): ThresholdScope {
  const { folder, project } = rules;
  if (!project) return {};
  const names = (files: Iterable<string>): string[] => [...files].map((file) => nameOf(cwd, file)).sort();
  const inner = all.filter((other) => other.project && isInside(folder, other.folder)).map((other) => other.folder);
  const files = included
    ? { only: names(included) }
    : { except: names([...[...excluded].filter(isCodeName), ...inner]) };
  return { project: project.name, folder: nameOf(cwd, folder), ...files };
}

/** Whether the nearest project's folder above a file is only that of projects which do not run. */
function belongsToOthers(all: CoverageRules[], file: string): boolean {
  const projects = all.filter(({ project }) => project);
  const nearest = nearestAround(file, projects, ({ folder }) => folder);
  return nearest.length > 0 && !nearest.some(({ project }) => project!.runs);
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

  const admits = (file: string): boolean => isAdmitted(matched, file);
  const running = matched.filter(({ rules }) => rules.project?.runs !== false);
  const named = running.flatMap(({ rules, included = [] }) =>
    [...included].filter((file) => rules.project || !belongsToOthers(request.rules, file)),
  );
  return {
    admits,
    included: [...new Set(named)].filter(admits).sort(),
    scopes: new Map(matched.map((each) => [each.rules, scopeOf(each, request.rules, cwd)])),
    warnings: request.rules.flatMap(missingFolders),
  };
}
