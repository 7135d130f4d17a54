import { MagicString } from 'magic-string';
import { moduleRunnerTransformSync } from 'oxc-transform';
import type { Rewritten } from '../options.js';
import { isTypeScript } from '../stripping/options.js';
import { type Request, viewFor } from './shape.js';
import { Variables } from './variables.js';

const MARK = '__vite_';
/** As long as `export const `, so that columns stay. */
const OPENED = 'export let   ';
const STRING = String.raw`"[^"\\]*"`;
/**
 * The forms in which oxc's output uses a mark. The last alternative catches any other use, and makes the rewrite give
 * up.
 */
const MARKED = new RegExp(
  [
    String.raw`Object\.defineProperty\(__vite_ssr_exports__, (?<exported>${STRING}), \{[\s\w:,]*get\(\) \{\s*return (?<local>(?!__vite_)[\w$]+);\s*\}\s*\}\);`,
    String.raw`const __vite_ssr_import_\d+__ = await __vite_ssr_import__\((?<specifier>${STRING})(?:, \{ importedNames: (?<names>\[[^\]]*\]) \})?\);`,
    String.raw`__vite_ssr_import_(?<index>\d+)__(?=\.(?<name>[\w$]+)(?<next>[^]?)|)`,
    String.raw`__vite_ssr_(?<dynamic>dynamic_import|import_meta)__`,
    MARK,
  ].join('|'),
  'g',
);

type Groups = Partial<
  Record<'exported' | 'local' | 'specifier' | 'names' | 'index' | 'name' | 'next' | 'dynamic', string>
>;

/**
 * Tries to parse the body as a plain function, where a top-level `await x` is a syntax error. `await (x)` would parse
 * as a call, so it is first changed to `await 0 + (x)`.
 */
function mayAwaitAtTop(body: string): boolean {
  if (!body.includes('await')) return false;
  try {
    new Function(body.replace(/(?<!for )\bawait (?=[([`+/-])/g, 'await 0 + '));
    return false;
  } catch {
    return true;
  }
}

/** `limit = 5` and `limit++` must still throw after `export const limit`. */
function mayAssignConstant(code: string, exported: Iterable<string>): boolean {
  const names = [...exported].map((name) => name.replaceAll('$', '\\$')).join('|');
  const assignment = String.raw`(?<![\w$.]|(?:const|let|var) )(?:${names})(?: [-+*/%&|^?<>]*=(?![=>])|\+\+|--)|(?:\+\+|--)(?:${names})\b`;
  return new RegExp(assignment).test(code);
}

/**
 * A faster `ModuleRewrite` for the usual kind of module. It builds no syntax tree: oxc's transform for Vite finds the
 * uses of imports in native code and marks them, and this replaces the marks with our own variables. Without it, an
 * uncached run of the 10,000 tests of `bench/suite.mjs` takes 17.1 s of CPU time instead of 11.9 s (medians of 9 runs,
 * Node 20).
 */
export class QuickRewrite {
  readonly editor: MagicString;
  readonly variables: Variables;
  readonly requests: Request[] = [];
  readonly exports = new Map<string, string>();
  /** For each request, the names that it imports, unless it imports the namespace or nothing. */
  private readonly names: (string[] | undefined)[] = [];

  private constructor(
    readonly marked: Rewritten,
    private readonly typed: boolean,
  ) {
    this.editor = new MagicString(marked.code);
    this.variables = new Variables(marked.code);
  }

  /**
   * Returns `undefined` for what it cannot handle: re-exports, a default export, decorator metadata, a top-level
   * `await`. With `opensExports`, every export's variable can be assigned.
   */
  static attempt(code: string, filename: string, opensExports: boolean): QuickRewrite | undefined {
    if (code.includes(MARK) || code.includes('_decorateMetadata')) return undefined;
    if (opensExports && /^export \{ /m.test(code)) return undefined;
    const opened = opensExports ? code.replace(/^export const /gm, OPENED) : code;
    const transform = (sourcemap: boolean) => moduleRunnerTransformSync('module.js', opened, { sourcemap });
    const result = transform(false);
    // No statement keeps its `export`, so one that does was text in a template.
    if (result.errors.length > 0 || result.code.includes(OPENED)) return undefined;
    const rewrite = new QuickRewrite({ code: result.code, map: () => transform(true).map! }, isTypeScript(filename));
    for (const match of rewrite.marked.code.matchAll(MARKED)) {
      const replacement = rewrite.replace(match.groups!, match.index);
      if (replacement === undefined) return undefined;
      rewrite.editor.update(match.index, match.index + match[0].length, replacement);
    }
    const namespaces = rewrite.variables.slots.filter(({ view }) => view === 'namespace').length;
    // In oxc's output an unused `import * as a` looks like `import 'a'`, but it may only import types, and must then
    // go.
    const isSure =
      namespaces === code.split('import * as ').length - 1 && rewrite.requests.length + rewrite.exports.size > 0;
    if (opened !== code && mayAssignConstant(code, rewrite.exports.values())) return undefined;
    return isSure && !mayAwaitAtTop(rewrite.editor.toString()) ? rewrite : undefined;
  }

  private replace(groups: Groups, offset: number): string | undefined {
    if (groups.index) return this.reference(Number(groups.index), groups, offset);
    if (groups.dynamic) return `${this.variables.context}.${groups.dynamic === 'import_meta' ? 'meta' : 'import'}`;
    if (groups.exported) this.exports.set(JSON.parse(groups.exported), groups.local!);
    else if (groups.specifier) this.request(JSON.parse(groups.specifier), groups.names && JSON.parse(groups.names));
    else return undefined;
    return ';';
  }

  private request(specifier: string, names: string[] | undefined): void {
    this.names.push(names?.length ? names : undefined);
    const values = this.typed ? [] : [...(names ?? [])];
    this.requests.push({ specifier, values, maybeTypes: [], always: !this.typed || !names?.length });
  }

  private reference(index: number, { name = '', next }: Groups, offset: number): string | undefined {
    const [request, names] = [this.requests[index], this.names[index]];
    if (!names) return request && this.variables.slot(index, 'namespace', request.specifier);
    const keepsThis = next === '`' || (next === '(' && !this.marked.code.endsWith('new ', offset));
    if (!names.includes(name) || keepsThis || this.isOptionalCall(offset)) return undefined;
    if (!request.values.includes(name)) request.values.push(name);
    return this.variables.slot(index, viewFor(name), request.specifier);
  }

  private isOptionalCall(offset: number): boolean {
    return /^[\w$]+\.[\w$]+\?\.\(/.test(this.marked.code.slice(offset, offset + 200));
  }
}
