// One entry of the configuration's `define`: what its key names, and what its code gives.

const NAME = String.raw`[\p{ID_Start}$_][\p{ID_Continue}$]*`;
let dotted: RegExp | undefined;

export const isDottedName = (text: string): boolean =>
  (dotted ??= new RegExp(`^${NAME}(?:\\.${NAME})*$`, 'u')).test(text);

/** `meta` is what `import.meta` stands for, which only a dotted name may begin with. */
export type Evaluate = (meta: object) => unknown;

/** Throws a `SyntaxError` unless the code is one expression. */
export function compileDefinition(code: string): Evaluate {
  if (isDottedName(code) && code.startsWith('import.meta.'))
    return new Function('meta', `return ${code.slice('import.'.length)};`) as Evaluate;
  // Between brackets too, since `1) + (2` would parse between parentheses.
  new Function(`[${code}\n]`);
  return new Function(`'use strict'; return (${code}\n);`) as Evaluate;
}

export const TEXT_ADVICE = 'A string there is code: for a text, write JSON.stringify(text)';

/** To follow the option's name. It never shows the code, which may be a secret. */
export function faultInDefinition(key: string, code: string): string | undefined {
  if (!isDottedName(key) || /^import(?:\.meta)?$|^import\.(?!meta\.)/.test(key))
    return ` has the key ${JSON.stringify(key)}, which is no name. Write one such as __VERSION__ or process.env.FLAG`;
  try {
    compileDefinition(code);
    return undefined;
  } catch {
    return ` gives ${key} code that does not parse. ${TEXT_ADVICE}`;
  }
}
