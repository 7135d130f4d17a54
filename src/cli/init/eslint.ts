import type { Argument, Expression, Program } from 'oxc-parser';
import { append, appendElement, lineEndOf, parseCode, splice, withoutComments } from './edit.js';

/** Helpers whose arguments are configs in order. Any other call could do anything with one more. */
const CONFIG_HELPER = /^(?:defineConfig|[\w$]+\.config)$/;

function exported({ body }: Program, text: string): { value: Expression; isModule: boolean } | undefined {
  for (const statement of body) {
    if (statement.type === 'ExportDefaultDeclaration')
      return { value: statement.declaration as Expression, isModule: true };
    if (statement.type !== 'ExpressionStatement' || statement.expression.type !== 'AssignmentExpression') continue;
    const { left, right } = statement.expression;
    if (text.slice(left.start, left.end) === 'module.exports') return { value: right, isModule: false };
  }
  return undefined;
}

function constant({ body }: Program, name: string): Expression | undefined {
  const declarators = body.flatMap((each) =>
    each.type === 'VariableDeclaration' && each.kind === 'const' ? each.declarations : [],
  );
  return declarators.find(({ id }) => id.type === 'Identifier' && id.name === name)?.init ?? undefined;
}

function appendConfig(text: string, value: Argument | undefined): string | undefined {
  if (value?.type === 'TSSatisfiesExpression' || value?.type === 'TSAsExpression')
    return appendConfig(text, value.expression);
  if (value?.type === 'ArrayExpression') return appendElement(text, value, 'tuvok');
  if (value?.type !== 'CallExpression' || !CONFIG_HELPER.test(text.slice(value.callee.start, value.callee.end)))
    return undefined;
  const last = value.arguments.at(-1);
  return last?.type === 'ArrayExpression' ? appendElement(text, last, 'tuvok') : append(text, value, last, 'tuvok');
}

/** Puts the line below the file's other imports, with their quotes and semicolons. */
function addImport(text: string, { body }: Program, isModule: boolean): string {
  const source = ({ start, end }: { start: number; end: number }): string => text.slice(start, end);
  const firstOther = body.findIndex((each) =>
    isModule
      ? each.type !== 'ImportDeclaration'
      : !/^(?:['"]use strict|(?:const|let|var)\b[^=]*=\s*require\([^()]*\);?$)/.test(source(each)),
  );
  const model = body[firstOther - 1];
  const quote = model && source(model).includes('"') ? '"' : "'";
  const name = `${quote}tuvok/eslint${quote}`;
  const end = model && !source(model).endsWith(';') ? '' : ';';
  const line = (isModule ? `import tuvok from ${name}` : `const tuvok = require(${name})`) + end;
  const lineEnd = lineEndOf(text);
  if (model) {
    const at = model.end + /^(?:[ \t]*\/\/.*)?/.exec(text.slice(model.end))![0].length;
    return splice(text, at, at, lineEnd + line);
  }
  // These two count only on the first line. A later comment belongs to the statement below it.
  const at = /^(?:#!.*\r?\n)?(?:\/\/ @ts-.*\r?\n)?/.exec(text)![0].length;
  return splice(text, at, at, line + lineEnd + lineEnd);
}

/** Whether code without comments imports the preset and then does something with it. */
export function usesTuvokConfig(code: string): boolean {
  const [statement, name] = /([\w$]+)\s*(?:from\s*|=\s*require\(\s*)['"]tuvok\/eslint['"]/.exec(code) ?? [];
  if (!statement) return code.includes('tuvok/eslint');
  return code
    .replace(statement, '')
    .split(/[^\w$]+/)
    .includes(name);
}

/** A flat config with ours as its last entry, or `undefined` if its shape leaves any doubt. */
export function withTuvokConfig(name: string, text: string): string | undefined {
  const program = parseCode(name, text);
  const found = program && exported(program, text);
  if (!found || /\btuvok\b/.test(withoutComments(name, text))) return undefined;
  const { value, isModule } = found;
  const appended = appendConfig(text, value.type === 'Identifier' ? constant(program, value.name) : value);
  const reparsed = appended && parseCode(name, appended);
  return reparsed ? addImport(appended, reparsed, isModule) : undefined;
}
