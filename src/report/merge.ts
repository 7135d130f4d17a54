import { type Report, type Summary, byFile } from '../model/report.js';
import { addCounts } from '../model/snapshots.js';
import { mergeCoverage } from './merge-coverage.js';
import { readReport } from './read-report.js';
import { refuse } from './refuse.js';

interface Part {
  name: string;
  report: Report;
}

const MAX_MISSING_NAMED = 10;

/** Joins all the shards of one run, or whole runs that have no feature in common. */
export function mergeReports(inputs: { name: string; text: string }[]): Report {
  if (inputs.length === 0) refuse('There is nothing to merge. Name the reports: tuvok merge REPORT.json…');
  const parts = inputs.map(({ name, text }) => ({ name, report: readReport(name, text) }));
  checkShards(parts);
  checkOverlap(parts);
  const reports = parts.map(({ report }) => report).sort((a, b) => (a.shard?.index ?? 0) - (b.shard?.index ?? 0));
  const coverage = mergeCoverage(parts);
  const { shard: _, coverage: _ofOne, ...fields } = reports.reduce((all, report) => ({ ...all, ...report }));
  return {
    ...fields,
    ...(coverage && { coverage }),
    summary: mergeSummaries(reports.map(({ summary }) => summary)),
    errors: reports.flatMap(({ errors }) => errors).sort(byFile),
    results: reports.flatMap(({ results }) => results).sort((a, b) => byFile(a, b) || a.order - b.order),
    specs: reports.flatMap(({ specs }) => specs).sort(byFile),
    // Every shard sees the same faults while it finds the files.
    warnings: [
      ...new Map(reports.flatMap(({ warnings }) => warnings).map((each) => [JSON.stringify(each), each])).values(),
    ],
  };
}

function checkShards(parts: Part[]): void {
  const first = parts.find(({ report }) => report.shard);
  if (!first?.report.shard) return;
  const { total, suite } = first.report.shard;
  const seen = new Map<number, string>();
  for (const { name, report } of parts) {
    const { shard } = report;
    if (!shard) refuse(`${name} is a whole run, but ${first.name} is a shard. Merge only the shards of one run.`);
    if (shard.total !== total)
      refuse(
        `${name} is one of ${shard.total} shards, but ${first.name} is one of ${total}. Merge only the shards of one run.`,
      );
    if (shard.suite !== suite)
      refuse(
        `${name} and ${first.name} are shards of different sets of spec files. Run every shard on the same commit and locations.`,
      );
    if (seen.has(shard.index))
      refuse(
        `Shard ${shard.index}/${total} is given twice, as ${seen.get(shard.index)} and ${name}. Name each shard once.`,
      );
    seen.set(shard.index, name);
  }
  if (seen.size < total) refuse(missingShards(seen, total));
}

function missingShards(seen: Map<number, string>, total: number): string {
  const named: string[] = [];
  for (let index = 1; index <= total && named.length < MAX_MISSING_NAMED; index++)
    if (!seen.has(index)) named.push(`${index}/${total}`);
  const more = total - seen.size - named.length;
  const which =
    named.length === 1 ? `Shard ${named[0]} is` : `Shards ${named.join(', ')}${more ? ` and ${more} more` : ''} are`;
  return `${which} missing. Give merge the reports of all ${total} shards.`;
}

function checkOverlap(parts: Part[]): void {
  const owners = new Map<string, Part>();
  for (const part of parts)
    for (const { id } of part.report.results) {
      const owner = owners.get(id) ?? part;
      if (owner !== part)
        refuse(`${owner.name} and ${part.name} both hold ${id}. Merge only reports that do not overlap.`);
      owners.set(id, part);
    }
}

function mergeSummaries(summaries: Summary[]): Summary {
  const sum = (key: 'passed' | 'failed' | 'skipped' | 'foreignFiles'): number =>
    summaries.reduce((total, summary) => total + (summary[key] ?? 0), 0);
  const merged: Summary = {
    ...summaries.reduce((all, summary) => ({ ...all, ...summary })),
    passed: sum('passed'),
    failed: sum('failed'),
    skipped: sum('skipped'),
    // Shards run side by side.
    durationMs: Math.max(...summaries.map(({ durationMs }) => durationMs)),
  };
  if ('foreignFiles' in merged) merged.foreignFiles = sum('foreignFiles');
  if (merged.snapshots) merged.snapshots = addCounts(summaries.flatMap(({ snapshots }) => snapshots ?? []));
  if (summaries.some(({ seed }) => seed !== merged.seed)) delete merged.seed;
  return merged;
}
