// The phrases that several formats share. They return users' text unescaped: each format escapes in its own way.
import type { Block, Failure, LoggedCheck, Report, Result, Summary, Variable, Warning } from '../model/report.js';
import { countsText } from '../model/snapshots.js';

export const plural = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

export const tally = ({ passed, failed, skipped }: Summary): string =>
  `${passed} passed, ${failed} failed, ${skipped} skipped`;

export const inProject = (project: string | undefined, text: string): string =>
  project === undefined ? text : `[${project}] ${text}`;

export const titleOf = ({ project, spec, name }: Pick<Result, 'project' | 'spec' | 'name'>): string =>
  inProject(project, spec ? `${spec} › ${name}` : name);

/** A failure of the whole run is placed at the working directory, which tells a reader nothing. */
export const hasPlace = ({ file }: { file?: string }): boolean => Boolean(file) && file !== '.';

export const placeOf = (failure: Failure): string =>
  hasPlace(failure) ? [failure.file, failure.line, failure.line && failure.column].filter(Boolean).join(':') : '';

export function errorTitle({ kind, file, project }: Failure): string {
  if (!hasPlace({ file })) return inProject(project, 'Error outside any feature');
  return inProject(project, kind === 'load' ? `Could not load ${file}` : `Error outside any feature in ${file}`);
}

export const headline = ({ message, kind }: Failure): string => /\S.*/.exec(message)?.[0].trimEnd() ?? kind;

export const reasonOf = ({ reason }: Pick<Result, 'reason'>): string => reason || 'no reason given';

export const assignment = ({ name, value }: Variable): string => `${name} = ${value}`;

export const warningText = ({ message, culprit }: Warning): string =>
  culprit && !message.includes(culprit) ? `${culprit}: ${message}` : message;

export const isFlaky = ({ status, flaky, retries }: Result): boolean =>
  status === 'passed' && Boolean(flaky || retries?.length);

export const flakyText = ({ retries }: Result): string => `flaky: passed on try ${(retries?.length || 1) + 1}`;

export function duration(ms: number): string {
  if (ms < 999.5) return `${Math.round(ms)} ms`;
  if (ms < 59_950) return `${(ms / 1000).toFixed(1)} s`;
  const seconds = Math.round(ms / 1000);
  return `${Math.floor(seconds / 60)} min ${seconds % 60} s`;
}

export { subtestName } from '../model/ids.js';

/** A logged check's explanation, which in some styles does not repeat the source. */
export const checkText = ({ source, explanation }: LoggedCheck): string =>
  explanation.includes(source.split('\n')[0].trim()) ? explanation : `${source}\n${explanation}`.trimEnd();

/** Notes on how this run differs from a full one in the usual order. */
export function notesOf({ stopped, focused, foreignFiles, seed, snapshots }: Summary): string[] {
  const notes: string[] = [];
  if (stopped) notes.push(`stopped early: ${stopped}`);
  if (focused) notes.push('narrowed by @only');
  if (foreignFiles) notes.push(`${plural(foreignFiles, 'file')} left to another runner`);
  if (seed !== undefined) notes.push(`shuffled with --seed ${seed}`);
  if (snapshots) notes.push(countsText(snapshots));
  return notes;
}

/**
 * The blocks with a description, among the first `count`. After a `given:` without one, `and: 'text'` is shown as
 * `given`.
 */
export function describedBlocks(blocks: Block[], count: number = blocks.length): Required<Block>[] {
  const described: Required<Block>[] = [];
  let unsaid: Block['label'] | undefined;
  for (const { label, description } of blocks.slice(0, count)) {
    if (label !== 'and') unsaid = label;
    if (!description) continue;
    described.push({ label: unsaid ?? label, description });
    unsaid = undefined;
  }
  return described;
}

export const blocksUpTo = ({ blocks }: Result, failures: Failure[]): Required<Block>[] =>
  describedBlocks(blocks, failures.reduce((last, { block = -1 }) => Math.max(last, block), -1) + 1);

/** The failure's own place, then the frames of its stack that tell more. */
export function framesOf(failure: Failure): string[] {
  const place = placeOf(failure);
  const stack = failure.stack ?? [];
  const here = (frame: string): boolean => frame.includes(`${failure.file}:${failure.line}:`);
  if (!place) return stack;
  if (stack.every(here)) return [place];
  if (stack.some((frame) => frame.endsWith(`(${place})`) || frame === place)) return stack;
  return [place, ...(here(stack[0]) ? stack.slice(1) : stack)];
}

/** For formats whose readers count only failures: a run that was stopped must not read as a pass. */
export function errorsOf({ errors, summary: { stopped, failed } }: Report): Failure[] {
  if (stopped === undefined || failed > 0 || errors.length > 0) return errors;
  return [{ kind: 'exception', message: `The run was stopped early: ${stopped}`, file: '.', line: 1, column: 1 }];
}

export const errorCount = (errors: Failure[]): string =>
  `${plural(errors.length, 'error')} outside any feature: the run failed`;

export const lastTryText = ({ retries = [] }: Result): string => `this was the last of ${retries.length + 1} tries`;

/** Whether the message is prose, which may be wrapped. Others may hold a diagram, whose columns must stay. */
export const isProse = ({ kind }: Failure): boolean => kind === 'misuse' || kind === 'timeout' || kind === 'load';
