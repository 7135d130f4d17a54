import { UsageError } from '../../core/usage-error.js';
import { attempt } from '../../core/values.js';
import { ENVIRONMENTS, type Environment } from '../../model/environment.js';

export const ENVIRONMENT_TAG = '@tuvok-environment';

const LEADING_COMMENTS = /^(?:\s|#!.*|\/\/.*|\/\*[^]*?\*\/)*/;
/** At the start of a comment's line, so that a sentence may mention the tag. */
const REQUEST = /(?<=(?:^|\/[/*])[ \t*/]*)@tuvok-environment(?![\w-])[ \t]*([^\s*]*)/gm;

/** Start and end of each. The parser is needed only if the tag stands further down, where it may be in a string. */
async function commentsOf(source: string, file: string): Promise<{ start: number; end: number }[]> {
  const leading = { start: 0, end: LEADING_COMMENTS.exec(source)![0].length };
  if (!source.includes(ENVIRONMENT_TAG, leading.end)) return [leading];
  const { parse } = await import('../../compiler/syntax/parse.js');
  return attempt(() => parse(source, file).comments()) ?? [leading];
}

/** The environment that a comment in a spec file asks for. */
export async function environmentOf(source: string, file: string, name: string): Promise<Environment | undefined> {
  let chosen: Environment | undefined;
  for (const { start, end } of await commentsOf(source, file))
    for (const match of source.slice(start, end).matchAll(REQUEST)) {
      const place = `${name}:${source.slice(0, start + match.index).split('\n').length}`;
      const asked = ENVIRONMENTS.find((each) => each === match[1]);
      if (!asked)
        throw new UsageError(
          `${place}: ${ENVIRONMENT_TAG} must be one of ${ENVIRONMENTS.join(', ')}, but is '${match[1]}'.`,
        );
      if (asked !== (chosen ??= asked))
        throw new UsageError(`${place}: this file asks for both ${chosen} and ${asked}. Keep one ${ENVIRONMENT_TAG}.`);
    }
  return chosen;
}
