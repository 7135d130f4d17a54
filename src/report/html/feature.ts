import type { Result } from '../../model/report.js';
import { content, inline } from '../markup.js';
import * as words from '../wording.js';
import { evidenceHtml } from './failure.js';
import { mark, overall } from './parts.js';

const MAX_PASSING_ROWS = 1000;

const remark = (result: Result): string =>
  result.status === 'skipped'
    ? `<span class="reason">${inline(`skipped: ${words.reasonOf(result)}`)}</span>`
    : words.isFlaky(result)
      ? `<span class="reason">${words.flakyText(result)}</span>`
      : '';

function steps(result: Result): string {
  const items = words
    .describedBlocks(result.blocks)
    .map(({ label, description }) => `<dt>${inline(label)}</dt><dd>${content(description)}</dd>`);
  return items.length > 0 ? `<dl>${items.join('')}</dl>` : '';
}

/** A row's own name is worth showing only where it filled in placeholders. */
const rowName = ({ name, feature }: Result): string => (name.startsWith(`${feature} [`) ? '' : inline(name));

function rowHtml(result: Result, columns: string[]): string {
  const cells = columns.map((column) => result.row?.data.find(({ name }) => name === column)?.value ?? '');
  const evidence = evidenceHtml(result);
  return [
    `<tr class="${result.status}"><td>${mark(result.status)}</td>`,
    ...cells.map((cell) => `<td><code>${content(cell)}</code></td>`),
    `<td class="name">${rowName(result)} ${remark(result)}</td></tr>`,
    evidence &&
      `<tr class="${result.status} evidence"><td></td><td colspan="${columns.length + 1}">${evidence}</td></tr>`,
  ].join('');
}

function table(rows: Result[], verbosity: number): string {
  const columns = [...new Set(rows.flatMap(({ row }) => row?.data.map(({ name }) => name) ?? []))];
  let passing = 0;
  const shown = rows.filter(
    (row) => verbosity > 1 || row.status !== 'passed' || words.isFlaky(row) || ++passing <= MAX_PASSING_ROWS,
  );
  const hidden = rows.length - shown.length;
  const head = `<tr><td></td>${columns.map((column) => `<th scope="col">${inline(column)}</th>`).join('')}<td></td></tr>`;
  return [
    `<div class="rows"><table><thead>${head}</thead><tbody>${shown.map((row) => rowHtml(row, columns)).join('\n')}</tbody></table></div>`,
    hidden > 0 ? `<p class="aside">… and ${words.plural(hidden, 'more passing row')}; -vv shows all</p>` : '',
  ].join('');
}

/** One feature, given its only result or one for each row. */
export function featureHtml(results: Result[], verbosity: number): string {
  const [first] = results;
  const status = overall(results);
  const hasRows = results.length > 1 || first.row !== undefined;
  const tags = (first.tags ?? []).map((tag) => ` <span class="tag">${inline(tag)}</span>`).join('');
  const time = words.duration(results.reduce((sum, { durationMs }) => sum + durationMs, 0));
  return [
    `<article class="${status}"><header>${mark(status)}<h3>${inline(hasRows ? first.feature : first.name)}</h3>${tags}`,
    ` ${hasRows ? '' : remark(first)}<span class="time" data-text="${time}"></span></header>`,
    steps(first),
    hasRows ? table(results, verbosity) : evidenceHtml(first),
    '</article>',
  ].join('');
}
