// Additions to JSON and JavaScript files that leave every other character as it is.
import {
  parseSync,
  type ArrayExpression,
  type Expression,
  type ObjectExpression,
  type Program,
  type Span,
} from 'oxc-parser';

export const lineEndOf = (text: string): string => (text.includes('\r\n') ? '\r\n' : '\n');

export const splice = (text: string, start: number, end: number, addition: string): string =>
  text.slice(0, start) + addition + text.slice(end);

export function parseCode(name: string, text: string): Program | undefined {
  const { program, errors } = parseSync(name, text);
  return errors.length === 0 ? program : undefined;
}

/** JavaScript, or JSON with comments, without them. */
export function withoutComments(name: string, text: string): string {
  const isCode = /\.[cm]?[jt]s$/.test(name);
  const code = isCode ? text : `(${text}\n)`;
  const { comments } = parseSync(isCode ? name : 'json.js', code);
  return comments.reduceRight((rest, { start, end }) => splice(rest, start, end, ' '), code);
}

const indentAt = (text: string, at: number): string => /^[ \t]*/.exec(text.slice(text.lastIndexOf('\n', at) + 1))![0];

/** Adds a last item to a bracketed list, laid out like the items before it. */
export function append(text: string, list: Span, last: Span | null | undefined, item: string): string {
  if (!last) return splice(text, list.end - 1, list.end - 1, item);
  const lineStart = text.lastIndexOf('\n', last.start) + 1;
  if (text.slice(lineStart, last.start).trim()) return splice(text, last.end, last.end, `, ${item}`);
  const [rest, comma] = /^([ \t]*,)?(?:[ \t]*\/\/.*)?/.exec(text.slice(last.end))!;
  const lines = `\n${item}`.replaceAll('\n', lineEndOf(text) + indentAt(text, last.start));
  return splice(text, last.end, last.end + rest.length, comma ? `${rest}${lines},` : `,${rest}${lines}`);
}

export const appendElement = (text: string, array: ArrayExpression, item: string): string =>
  append(text, array, array.elements.at(-1), item);

/** `value` is JSON. In a file of several lines, a filled object is laid out over several lines too. */
export function appendProperty(text: string, object: ObjectExpression, key: string, value: unknown): string {
  const unit = /^[ \t]+(?=")/m.exec(text)?.[0];
  const json = JSON.stringify(value, null, Array.isArray(value) ? undefined : unit);
  const property = `${JSON.stringify(key)}: ${json}`;
  if (object.properties.length > 0 || !unit || text.slice(object.start + 1, object.end - 1).trim())
    return append(text, object, object.properties.at(-1), property);
  const newLine = lineEndOf(text) + indentAt(text, object.start);
  return splice(text, object.start + 1, object.end - 1, newLine + unit + property + newLine);
}

export const propertyOf = (object: ObjectExpression, name: string): Expression | undefined =>
  object.properties
    .flatMap((each) =>
      each.type === 'Property' && each.key.type === 'Literal' && each.key.value === name ? [each.value] : [],
    )
    .at(-1);

/** Changes a JSON object, which may have comments. `undefined` if the text is none, or `change` declines. */
export function editJson(
  text: string,
  change: (text: string, root: ObjectExpression) => string | undefined,
): string | undefined {
  // In parentheses, JSON is a JavaScript expression.
  const wrapped = `(${text}\n)`;
  const [statement] = parseCode('json.js', wrapped)?.body ?? [];
  if (statement?.type !== 'ExpressionStatement' || statement.expression.type !== 'ParenthesizedExpression')
    return undefined;
  const root = statement.expression.expression;
  return root.type === 'ObjectExpression' ? change(wrapped, root)?.slice(1, -2) : undefined;
}
