import type { Result, SpecInfo, Status } from '../../model/report.js';
import { bySpec, groupBy, specKey } from '../group.js';
import { content, inline } from '../markup.js';
import { inProject } from '../wording.js';
import { featureHtml } from './feature.js';
import { mark, overall } from './parts.js';

export interface Chapter {
  anchor: string;
  title: string;
  status: Status;
  results: Result[];
  info?: SpecInfo;
}

export function chaptersOf(all: Result[], specs: SpecInfo[]): Chapter[] {
  const infos = new Map(specs.map((info) => [specKey(info.file, info.name, info.project), info]));
  return bySpec(all).map((results) => {
    const { project, file, spec } = results[0];
    const info = infos.get(specKey(file, spec, project));
    // Made from names, not positions, so that a link outlives the next run.
    const anchor = `${project === undefined ? '' : `${project}::`}${file}::${spec}`.replace(
      /[^\w./:-]/g,
      (character) => `~${character.charCodeAt(0).toString(16)}~`,
    );
    return { anchor, title: inProject(project, info?.title || spec || file), status: overall(results), results, info };
  });
}

export const contentsEntry = ({ anchor, title, status, results }: Chapter): string =>
  `<a href="#${anchor}">${mark(status)}<span>${inline(title)}</span><small>${results.length}</small></a>`;

/** In a doc comment, blank lines separate paragraphs and backticks mark code. Nothing else is markup. */
const prose = (doc: string): string =>
  content(doc)
    .split(/\n\s*\n/)
    .map((text) => text.replace(/`([^`\n]+)`/g, '<code>$1</code>').replace(/\n(?=\s*(?:[-*@]|\d+\.))/g, '<br>'))
    .map((html) => `<p class="doc">${html}</p>`)
    .join('');

export function* chapterHtml({ anchor, title, status, results, info }: Chapter, verbosity: number): Generator<string> {
  const { project, file, spec } = results[0];
  const place = [title === inProject(project, spec) ? '' : spec, info ? `${file}:${info.line}` : file]
    .filter(Boolean)
    .join(' · ');
  yield `<section class="spec ${status}" id="${anchor}"><header><h2>${inline(title)}</h2> <p class="place">${inline(place)}</p> ${info?.doc ? prose(info.doc) : ''}</header>`;
  for (const rows of groupBy(results, ({ line, feature }) => `${line}:${feature}`).values())
    yield featureHtml(rows, verbosity);
  yield '</section>';
}
