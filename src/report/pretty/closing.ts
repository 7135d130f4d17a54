import { failuresOfOtherTries } from '../../model/repeats.js';
import type { Report, Result } from '../../model/report.js';
import { paragraphs } from '../plain-text.js';
import { manyLines, oneLine } from '../safe-text.js';
import * as words from '../wording.js';
import { failureTexts } from './failure.js';
import { indent, wrapped, type View } from './layout.js';
import { MARKS } from './palette.js';

const MAX_SKIPPED_ROWS = 5;

/** All that follows the failures: skips, flaky passes, warnings, and the verdict. */
export function closing(report: Report, view: View): string {
  const { paint } = view;
  const warning = (text: string): string => `${paint('warning', '!')} ${indent(text, 2).trimStart()}`;
  return paragraphs([
    view.verbosity === 0 && skips(report.results, view),
    ...report.results.filter(words.isFlaky).map((result) => warning(flaky(result, view))),
    report.warnings.map((each) => warning(wrapped(manyLines(words.warningText(each)), 2, view))).join('\n'),
    verdict(report, view),
  ]);
}

/** Skips that share a reason are listed under it. */
function skips(results: Result[], { paint }: View): string {
  const reasons = new Map<string, Map<string, string[]>>();
  const add = (reason: string, { project, file, spec, feature }: Result, title: string): void => {
    const features = reasons.get(reason) ?? new Map<string, string[]>();
    const key = `${file}\0${words.titleOf({ project, spec, name: feature })}`;
    const titles = features.get(key) ?? [];
    titles.push(title);
    reasons.set(reason, features.set(key, titles));
  };
  for (const result of results) {
    if (result.status === 'skipped') add(words.reasonOf(result), result, words.titleOf(result));
    for (const subtest of result.subtests)
      if (subtest.status === 'skipped')
        add(words.reasonOf(subtest), result, `${words.titleOf(result)} › ${words.subtestName(subtest)}`);
  }
  const folded = ([key, titles]: [string, string[]]): string[] =>
    titles.length > MAX_SKIPPED_ROWS ? [`${key.slice(key.indexOf('\0') + 1)} (${titles.length} times)`] : titles;
  return [...reasons]
    .flatMap(([reason, features]) => [
      paint('skipped', `${MARKS.skipped} skipped: ${oneLine(reason)}`),
      ...[...features].flatMap(folded).map((title) => `    ${oneLine(title)}`),
    ])
    .join('\n');
}

function flaky(result: Result, view: View): string {
  const title = `${oneLine(words.titleOf(result))}  ${view.paint('skipped', words.flakyText(result))}`;
  return paragraphs([title, failureTexts(failuresOfOtherTries(result), view)]);
}

function verdict({ summary, errors, results, shard }: Report, { paint, width }: View): string {
  const flakyCount = results.filter(words.isFlaky).length;
  const files = new Set(results.map(({ file }) => file)).size;
  const facts = [
    `${words.plural(files, 'file')} in ${words.duration(summary.durationMs)}`,
    ...(shard ? [`shard ${shard.index}/${shard.total}`] : []),
    ...(flakyCount ? [`${flakyCount} flaky`] : []),
    ...words.notesOf(summary).map(oneLine),
  ];
  const lines = (facts.join(' · ').length <= width ? [facts.join(' · ')] : facts).map((line) => paint('dim', line));
  if (errors.length > 0) lines.push(paint('failed', `${MARKS.failed} ${words.errorCount(errors)}`));
  const partial = summary.stopped || summary.focused || summary.passed === 0;
  const ink = summary.failed + errors.length > 0 ? 'failed' : partial ? 'warning' : 'passed';
  // One colour for the whole line, so that a script can match it either way.
  return [...lines, paint(ink, words.tally(summary))].join('\n');
}
