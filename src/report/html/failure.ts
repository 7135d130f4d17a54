import type { Failure, Result } from '../../model/report.js';
import { content, inline } from '../markup.js';
import { runsOf } from '../spans.js';
import * as words from '../wording.js';
import { mark } from './parts.js';

const diagram = ({ message, spans }: Failure): string =>
  runsOf(message, spans)
    .map(({ text, style }) => (style ? `<span class="s-${inline(style)}">${content(text)}</span>` : content(text)))
    .join('');

// A browser drops the first line end of a <pre>.
const pre = (html: string, kind: string = 'text'): string => `<pre class="${kind}" tabindex="0">\n${html}</pre>`;

const fold = (label: string, html: string, open: boolean): string =>
  html && `<details${open ? ' open' : ''}><summary>${label}</summary>${html}</details>`;

export function failureHtml(failure: Failure): string {
  const context = failure.context?.length
    ? `<p class="context">${inline(`in ${failure.context.join(' › ')}`)}</p>`
    : '';
  const frames = words.framesOf(failure).map((frame) => `at ${inline(frame)}`);
  const locals = failure.locals?.length ? pre(content(failure.locals.map(words.assignment).join('\n'))) : '';
  return `<div class="failure">${context}${pre(diagram(failure), words.isProse(failure) ? 'prose' : 'diagram')}<p class="frames">${frames.join('<br>')}</p>${fold('Locals', locals, true)}</div>`;
}

function subtests({ subtests }: Result): string {
  const items = subtests.map((subtest) => {
    const reason =
      subtest.status === 'skipped' ? ` <span class="reason">${inline(words.reasonOf(subtest))}</span>` : '';
    return `<li>${mark(subtest.status)}${inline(words.subtestName(subtest))}${reason}</li>`;
  });
  return items.length > 0 ? `<ul class="subtests">${items.join('')}</ul>` : '';
}

/** All that a run adds to a feature or a row, beyond its verdict. Empty for a plain pass. */
export function evidenceHtml(result: Result): string {
  const failed = result.status === 'failed';
  const checks = (result.checks ?? []).map(
    (check) =>
      `${pre(content(words.checkText(check)))}<p class="frames">at ${inline(`${check.file}:${check.line}`)}</p>`,
  );
  return [
    ...result.failures.map(failureHtml),
    fold(words.plural(result.subtests.length, 'subtest'), subtests(result), failed),
    ...(result.retries ?? []).map((failures, index) =>
      fold(`Try ${index + 1}`, failures.map(failureHtml).join(''), false),
    ),
    fold('Output', result.output && pre(content(result.output)), failed),
    fold(`${words.plural(checks.length, 'check')} that held`, checks.join(''), false),
  ].join('');
}
