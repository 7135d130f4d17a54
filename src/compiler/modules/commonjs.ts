import { edited } from '../maps.js';
import type { Rewritten } from '../options.js';
import type { Node } from '../syntax/tree.js';
import { ModuleRewrite } from './rewrite.js';
import { type Forward, viewFor } from './shape.js';
import { member } from './variables.js';

export interface CommonJsOptions {
  filename: string;
  /** Top-level statements to run before the imports, such as `jest.mock()`, and the imports that these need. */
  hoist?(statement: Node): boolean;
  /** `import()` stays Node's own, and does not become a `require`. */
  nativeImport?: boolean;
}

/** The helpers of the generated code. They are inlined, since it may run where Tuvok is not loaded. */
const RUNTIME = `{
  define(name, get) {
    const open = { enumerable: true, configurable: true };
    const set = (value) => { Object.defineProperty(exports, name, { ...open, writable: true, value }); };
    Object.defineProperty(exports, name, { ...open, get() { try { return get(); } catch {} }, set });
  },
  forward(from) {
    for (const name of Object.keys(from)) if (name !== 'default' && !(name in exports)) this.define(name, () => from[name]);
  },
  named: (value) => value,
  default: (value) => (value?.__esModule && 'default' in value ? value : { default: value }),
  namespace(value) {
    if (value?.__esModule) return value;
    const namespace = { default: value };
    for (const name of Object.keys(value ?? {}))
      if (name !== 'default') Object.defineProperty(namespace, name, { enumerable: true, configurable: true, get: () => value[name], set: (next) => { value[name] = next; } });
    return namespace;
  },
  import(specifier) { return Promise.resolve().then(() => this.namespace(require(String(specifier)))); },
  get meta() { return { url: require('node:url').pathToFileURL(__filename).href, dirname: __dirname, filename: __filename }; },
}`.replace(/\n\s*/g, ' ');

function forwarding(rewrite: ModuleRewrite, { request, name, alias }: Forward): string {
  if (alias === undefined) return `${rewrite.variables.context}.forward(${rewrite.slot(request, 'named')});`;
  const source = rewrite.slot(request, viewFor(name));
  return `${rewrite.variables.context}.define(${JSON.stringify(alias)}, () => ${name === null ? source : member(source, name)});`;
}

function requiring(rewrite: ModuleRewrite, request: number): string {
  const { declarations } = rewrite;
  const { context, slots } = rewrite.variables;
  const forwards = declarations.forwards
    .filter((forward) => forward.request === request)
    .map((forward) => forwarding(rewrite, forward));
  const call = `require(${JSON.stringify(declarations.requests[request].specifier)})`;
  const fills = slots
    .filter((slot) => slot.request === request)
    .map(({ variable, view }) => `${variable} = ${context}.${view}(${call});`);
  return [...(fills.length > 0 ? fills : [`${call};`]), ...forwards].join(' ');
}

/** Puts the hoisted statements first, and `imports` between them and the rest. */
function arrange({ editor, statements }: ModuleRewrite, hoisted: readonly Node[], imports: string): void {
  const rest = statements.find((statement) => !hoisted.includes(statement));
  if (!rest) return void editor.append(`\n;${imports}`);
  for (const { start, end } of hoisted)
    if (start > rest.start) editor.prependRight(start, ';').move(start, end, rest.start).appendLeft(end, ';');
  editor.prependRight(rest.start, `;${imports}`);
}

/**
 * Turns a JavaScript module into plain CommonJS, much as tsc does, for a host that has its own `require`.
 * Returns `undefined` if there is nothing to change. A top-level `await` is left for the host to refuse.
 */
export function toCommonJs(source: string, options: CommonJsOptions): Rewritten | undefined {
  const rewrite = new ModuleRewrite(source.replace(/^#!/, '//'), options);
  const { editor, declarations, statements } = rewrite;
  const { context } = rewrite.variables;
  const hoisted = statements.filter((statement) => options.hoist?.(statement));
  if (!editor.hasChanged() && hoisted.length === 0) return undefined;

  const early = hoisted.flatMap((statement) => (statement.type === 'ImportDeclaration' ? statement.source.value : []));
  const imports = (first: boolean): string =>
    declarations.requests
      .map(({ specifier }, request) => (early.includes(specifier) === first ? requiring(rewrite, request) : ''))
      .join(' ');
  const [firstImports, otherImports] = [imports(true), imports(false)];
  arrange(rewrite, hoisted, otherImports);

  const { exports, forwards, unnamedFunction } = declarations;
  const isStrict =
    declarations.found ||
    statements.some((statement) => 'directive' in statement && statement.directive === 'use strict');
  const prologue = [
    isStrict ? "'use strict';" : '',
    `const ${context} = ${RUNTIME};`,
    options.nativeImport ? `${context}.import = (specifier, options) => import(specifier, options);` : '',
    ...rewrite.variables.slots.map(({ variable }) => `let ${variable};`),
    exports.size + forwards.length > 0 ? "Object.defineProperty(exports, '__esModule', { value: true });" : '',
    ...[...exports].map(([name, local]) => `${context}.define(${JSON.stringify(name)}, () => ${local});`),
    unnamedFunction ? `Object.defineProperty(${unnamedFunction}, 'name', { value: 'default' });` : '',
    firstImports,
  ];
  return edited(editor.prepend(prologue.join(' ')), options.filename);
}
