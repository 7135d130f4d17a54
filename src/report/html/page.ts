import { createHash } from 'node:crypto';
import { basename } from 'node:path';
import type { Report } from '../../model/report.js';
import type { ReporterFactory } from '../../model/reporter.js';
import { content, inline } from '../markup.js';
import * as words from '../wording.js';
import { writeAll } from '../write-all.js';
import { failureHtml } from './failure.js';
import { SCRIPT } from './script.js';
import { chapterHtml, chaptersOf, contentsEntry } from './spec.js';
import { STYLES } from './styles.js';

const STATUSES = ['passed', 'failed', 'skipped'] as const;

function head(title: string): string {
  // The security policy is a second defence: if users' text ever got through as markup, it could neither run nor fetch
  // anything.
  const hash = createHash('sha256').update(SCRIPT).digest('base64');
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-${hash}'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${inline(title)}</title>
<style>${STYLES}</style>
</head>`;
}

function banner({ summary, errors, shard }: Report, project: string): string {
  const failed = summary.failed + errors.length > 0;
  const [verdict, status] = failed
    ? ['Failed', 'failed']
    : summary.stopped
      ? ['Stopped', 'skipped']
      : summary.passed > 0
        ? ['Passed', 'passed']
        : ['Nothing ran', 'skipped'];
  const facts = [words.tally(summary), words.duration(summary.durationMs), ...words.notesOf(summary)];
  if (errors.length > 0) facts.unshift(words.errorCount(errors));
  if (shard) facts.push(`shard ${shard.index}/${shard.total}`);
  const shares = STATUSES.filter((each) => summary[each] > 0).map(
    (each) => `<i class="${each}" style="flex-grow:${summary[each]}"></i>`,
  );
  return `<header id="banner">
<h1>${inline(project)} <span>specifications</span></h1><strong class="${status}">${verdict}</strong>
<p>${inline(facts.join(' · '))}</p><div class="bar">${shares.join('')}</div>
</header>`;
}

// The controls are hidden until the script runs. Without scripts, the page still shows everything.
const CONTROLS = `<div id="controls" hidden>
<input id="search" type="search" placeholder="Search (press /)" aria-label="Search" autocomplete="off">
<label><input id="failures" type="checkbox" autocomplete="off"> Failures only</label>
<output id="count"></output>
<button id="theme" type="button">Light / dark</button>
</div>`;

function* lines(report: Report, project: string, verbosity: number): Generator<string> {
  const chapters = chaptersOf(report.results, report.specs);
  yield head(`${project} specifications`);
  yield `<body>\n${banner(report, project)}\n${CONTROLS}\n<nav aria-label="Specifications">`;
  yield* chapters.map(contentsEntry);
  yield '</nav>\n<main>';
  for (const error of report.errors)
    yield `<section class="error"><h2>${inline(words.errorTitle(error))}</h2>${failureHtml(error)}</section>`;
  for (const warning of report.warnings) yield `<p class="warning">${content(words.warningText(warning))}</p>`;
  for (const chapter of chapters) yield* chapterHtml(chapter, verbosity);
  yield `<p id="none" class="aside" hidden>No feature matches.</p>\n</main>\n<script>${SCRIPT}</script>\n</body>\n</html>`;
}

export const html: ReporterFactory = ({ write, cwd, verbosity }) => ({
  end: (report) => writeAll(write, lines(report, basename(cwd), verbosity)),
});
