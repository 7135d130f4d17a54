import { type Found, findSpecs } from '../find/find.js';
import type { Where } from '../find/locate.js';
import type { Emit } from '../plan.js';
import type { ReportBuilder } from '../report-builder.js';
import { type CoverageOutcome, STOPPED, concludeCoverage } from './conclude.js';
import { selectFiles } from './files.js';
import { type WorkerCounts, gatherCounts } from './gather.js';
import type { CoverageRequest } from './request.js';

export interface Extent {
  isShard: boolean;
  /** Under `--watch`, only some of the specs ran again. */
  isPartial: boolean;
}

export interface RunCoverage {
  /** Call it after the snapshots and `--last-failed` are settled: a missed threshold must not affect them. */
  settle(builder: ReportBuilder, emit: Emit, extent: Extent): Promise<CoverageOutcome>;
}

function reasonNotToJudge({ report }: ReportBuilder, { isShard, isPartial }: Extent): string | undefined {
  if (report.summary.stopped !== undefined) return STOPPED;
  if (isShard) return 'this is one shard, and tuvok merge judges them';
  return isPartial ? 'only a part of the specs ran' : undefined;
}

function countsOnlyLoaded({ rules: [root, ...projects] }: CoverageRequest): boolean {
  const hasInclude = (folder: string): boolean => projects.some((other) => other.folder === folder && other.include);
  const running = projects.filter(({ project }) => project?.runs);
  return !root.include && (running.length === 0 || running.some(({ folder }) => !hasInclude(folder)));
}

/** Also those that this call leaves out, where `include` gives them names that do not tell. */
async function allSpecFiles(found: Found, where: Where & { cache: boolean }): Promise<string[]> {
  const { include, locations, projects = [] } = where;
  const isNarrowed = locations.length > 0 || projects.some(({ isChosen }) => !isChosen);
  const hasOtherNames = include !== undefined || projects.some((project) => project.include);
  const everywhere = {
    ...where,
    locations: [],
    projects: where.projects?.map((each) => ({ ...each, isChosen: true })),
  };
  const others = isNarrowed && hasOtherNames ? (await findSpecs(everywhere)).jobs : [];
  return [...found.jobs, ...others].map(({ file }) => file);
}

/** Call it before the specs run, so that a wrong `include` costs no run. */
export async function prepareCoverage(
  request: CoverageRequest,
  found: Found,
  where: Where & { cache: boolean },
): Promise<RunCoverage> {
  const { cwd } = where;
  const specFiles = await allSpecFiles(found, where);
  const atStart = await selectFiles(request, specFiles, cwd);
  return {
    async settle(builder, emit, extent) {
      // The run may have made or removed files. If none is left, each is named as one that cannot be read.
      const selection = await selectFiles(request, specFiles, cwd).catch(() => atStart);
      const { counts, warnings } = await gatherCounts(builder.coverage as WorkerCounts[], selection, cwd);
      const notJudged = reasonNotToJudge(builder, extent);
      const outcome = concludeCoverage(counts, cwd, { onlyLoaded: countsOnlyLoaded(request), notJudged });
      for (const warning of [...selection.warnings, ...warnings]) emit({ type: 'warning', warning });
      for (const failure of outcome.failures) emit({ type: 'error', failure });
      builder.report.coverage = { ...outcome.report, ...(extent.isShard && { counts }) };
      return outcome;
    },
  };
}
