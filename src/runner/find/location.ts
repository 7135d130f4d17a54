import { UsageError } from '../../core/usage-error.js';
import type { Selector } from '../plan.js';

export interface Location {
  path: string;
  selector?: Selector;
}

/** Reads `path`, `path:line`, `path:line:column`, `path::Spec` and `path::Spec::feature`. A path that exists wins. */
export function parseLocation(text: string, exists: (path: string) => boolean): Location {
  const refuse = (problem: string): never => {
    throw new UsageError(`The location ${JSON.stringify(text)} ${problem}.`);
  };
  if (text === '') refuse('is empty');
  if (exists(text)) return { path: text };

  const splits = [...text.matchAll(/(?=::)/g)].map((match) => match.index);
  const split = splits.find((at) => at > 0 && exists(text.slice(0, at))) ?? splits[0];
  const line = /^(.+?):(\d+)(?::\d+)?$/s.exec(text);
  if (line && (split === undefined || exists(line[1]))) {
    if (Number(line[2]) < 1) refuse('names line 0, but lines start at 1');
    return { path: line[1], selector: { line: Number(line[2]) } };
  }
  if (split === undefined) return { path: text };

  const [spec, ...rest] = text.slice(split + 2).split('::');
  const feature = rest.length > 0 ? rest.join('::') : undefined;
  if (split === 0 || spec === '' || feature === '')
    refuse('has an empty part. Write file::Spec or file::Spec::feature');
  return { path: text.slice(0, split), selector: feature === undefined ? { spec } : { spec, feature } };
}

/** Takes `[web] ` off the id of a file that several projects have. */
export function splitProject(location: string, names: string[]): { project?: string; text: string } {
  const project = names.find((name) => location.startsWith(`[${name}] `));
  return { project, text: project === undefined ? location : location.slice(`[${project}] `.length) };
}

export function formatLocation({ path, selector }: Location): string {
  if (!selector) return path;
  if ('line' in selector) return `${path}:${selector.line}`;
  return `${path}::${selector.spec}${selector.feature === undefined ? '' : `::${selector.feature}`}`;
}
