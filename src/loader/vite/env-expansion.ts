import { type Assignment, EnvFileError } from './env-file.js';

/** The offset of the `}` that closes the `{` at `open`, or -1. */
function closingBrace(text: string, open: number): number {
  for (let at = open, depth = 0; at < text.length; at++) {
    if (text[at] === '{') depth++;
    else if (text[at] === '}' && --depth === 0) return at;
  }
  return -1;
}

/** What stands between `${` and `}`. With or without the colon, an empty variable counts as unset. */
function expandBraces(inner: string, valueOf: (name: string) => string): string {
  const [, name, operator, other] = /^([^]*?)(?::?([-+])([^]*))?$/.exec(inner)!;
  const value = valueOf(expandText(name, valueOf));
  if (operator === '+') return value && expandText(other, valueOf);
  return value || (operator ? expandText(other, valueOf) : '');
}

function expandText(text: string, valueOf: (name: string) => string): string {
  const found = /\\\$|\$([A-Za-z_]\w*)|\$\{(?!\})/.exec(text);
  if (!found) return text;
  const { index, 0: mark, 1: name } = found;
  const close = mark === '${' ? closingBrace(text, index + 1) : -1;
  const end = close < 0 ? index + mark.length : close + 1;
  const inserted = name
    ? valueOf(name)
    : close < 0
      ? mark.replace('\\', '')
      : expandBraces(text.slice(index + 2, close), valueOf);
  return text.slice(0, index) + inserted + expandText(text.slice(end), valueOf);
}

/** The value with `$NAME` and `${…}` filled in, from `process.env` or else from `all`. Throws an `EnvFileError`. */
export function expand(assignment: Assignment, all: ReadonlyMap<string, Assignment>, outer: Assignment[] = []): string {
  const { file, line, value } = assignment;
  if (outer.includes(assignment)) {
    const names = [...outer.slice(outer.indexOf(assignment)), assignment].map(({ name }) => name).join(' → ');
    throw new EnvFileError(
      file,
      line,
      `expands in a circle: ${names}. Give one a value of its own, or write \\$ for a dollar sign.`,
    );
  }
  return expandText(value, (name) => {
    if (Object.hasOwn(process.env, name)) return String(process.env[name]);
    // In `PORT=${PORT:-80}` the name means the shell's variable.
    const other = name === assignment.name ? undefined : all.get(name);
    return other ? expand(other, all, [...outer, assignment]) : '';
  });
}
