import { MagicString } from 'magic-string';
import { DECLARE_MOCK } from '../features/mock-module.js';
import { compose, edited } from '../maps.js';
import type { Rewritten } from '../options.js';
import { isTypeScript } from '../stripping/options.js';
import { moveMocksFirst } from './early-statements.js';
import { QuickRewrite } from './quick-rewrite.js';
import { ModuleRewrite } from './rewrite.js';
import { COMMONJS_NAMES, type ModuleShape } from './shape.js';
import { type Copy, SharedVariables } from './shared-variables.js';
import { Variables } from './variables.js';

export interface ScriptOptions {
  filename: string;
  /** The file is an ES module by its extension or its package. Otherwise it also gets CommonJS's variables. */
  module: boolean;
  /** An ES module gets `require` too, for `import x = require()`. */
  require?: boolean;
  /** The code is a compiler's output, so it is known to parse and may be printed anew. That allows `QuickRewrite`. */
  compiled?: boolean;
  /** It is a spec file, whose exports nothing patches. */
  spec?: boolean;
}

/**
 * Code that evaluates to `function (context, exports, require, module, __filename,
 * __dirname)`, which returns the body. Without a `shape`, the body is a plain function. With one, it is a generator.
 * Its first step defines the exports, so that a cyclic import can already call hoisted functions, and its second runs
 * the module. With `mocks`, a step between the two makes those.
 */
export interface Script extends Rewritten {
  shape?: ModuleShape;
}

interface Body extends Pick<ModuleShape, 'async' | 'requests' | 'forwards' | 'mocks'> {
  editor: MagicString;
  variables: Variables;
  /** The local name of each export. */
  exports: ReadonlyMap<string, string>;
  unnamedFunction?: string;
  /** Whether the variable of an export can be assigned. */
  isOpen(variable: string): boolean;
  copies: Copy[];
}

/** The code that hands the loader a module's `Assignable`. */
function sharing(context: string, exported: (string | undefined)[], copies: Copy[]): string {
  const setter = (variable: string): string => `(${context}) => ${variable} = ${context}`;
  const parts = [
    exported.some(Boolean) && `exports: [${exported.map((variable) => (variable ? setter(variable) : 0))}]`,
    copies.length > 0 &&
      `copies: [${copies.map(([name, key]) => `[${JSON.stringify(key)}, () => ${name}, ${setter(name)}]`)}]`,
  ].filter(Boolean);
  return parts.length > 0 ? ` ${context}.share(() => ({ ${parts.join(', ')} }));` : '';
}

function wrap(editor: MagicString, context: string, opening: string, options: ScriptOptions): Rewritten {
  const names = !options.module ? COMMONJS_NAMES : options.require ? [`${context}_`, 'require'] : [];
  // The body is a function of its own, so that it may declare `require` or `__dirname` itself.
  editor.prepend(`(function (${[context, ...names].join(', ')}) { return (${opening}\n`).append('\n}); })');
  return edited(editor, options.filename);
}

function asFunction(editor: MagicString, context: string, options: ScriptOptions, copies: Copy[] = []): Script {
  // It goes last, since a `'use strict'` must stay first.
  editor.append(copies.length > 0 ? `\n;${sharing(context, [], copies)}` : '');
  return wrap(editor, context, `function () {${isTypeScript(options.filename) ? " 'use strict';" : ''}`, options);
}

function asGenerator(body: Body, options: ScriptOptions): Script {
  const { async, requests, forwards, mocks } = body;
  const { context, slots } = body.variables;
  const exports = [...body.exports.keys()].sort();
  const locals = exports.map((name) => body.exports.get(name)!);
  const getters = locals.map((local) => `() => ${local}`);
  const assignable = locals.map((local) => (body.isOpen(local) ? local : undefined));
  const fills = slots.map(({ variable }, index) => `${variable} = ${context}[${index}];`);
  const opening = [
    `${async ? 'async ' : ''}function* () { 'use strict';`,
    ...slots.map(({ variable }) => `var ${variable};`),
    `${context}.define([${getters.join(', ')}], (${context}) => { ${fills.join(' ')} });`,
    body.unnamedFunction ? `${context}.nameDefault(${body.unnamedFunction});` : '',
    sharing(context, assignable, body.copies),
    'yield;',
  ];
  const shape = {
    async,
    requests,
    forwards,
    mocks,
    exports,
    slots: slots.map(({ request, view }) => ({ request, view })),
  };
  return { ...wrap(body.editor, context, opening.join(' '), options), shape };
}

function quickly(code: string, options: ScriptOptions): Script | undefined {
  if (code.includes(DECLARE_MOCK)) return undefined;
  if (!options.module && !/\b(?:import|exports?|await|require)\b/.test(code))
    return asFunction(new MagicString(code), new Variables(code).context, options);
  const rewrite = QuickRewrite.attempt(code, options.filename, !options.spec);
  if (!rewrite) return undefined;
  const { editor, variables, requests, exports, marked } = rewrite;
  const script = asGenerator(
    { editor, variables, requests, exports, forwards: [], async: false, isOpen: () => !options.spec, copies: [] },
    options,
  );
  return { ...compose(code, options.filename, [marked, script]), shape: script.shape };
}

/** Turns JavaScript, whether an ES module or CommonJS, into a script for the loader. */
export function toScript(code: string, options: ScriptOptions): Script {
  const quick = options.compiled ? quickly(code, options) : undefined;
  if (quick) return quick;
  const rewrite = new ModuleRewrite(code, options);
  const { editor, variables, declarations, async } = rewrite;
  const { requests, forwards, exports, unnamedFunction } = declarations;
  const shared = new SharedVariables(rewrite.program, editor);
  const copies = shared.copies();
  const closed = new Set(
    [...exports.values()].filter((local) => local !== declarations.defaultVariable && !shared.open(local)),
  );
  const mocks = code.includes(DECLARE_MOCK) ? moveMocksFirst(rewrite) : undefined;
  if (!options.module && !declarations.found && !async && !mocks)
    return asFunction(editor, variables.context, options, copies);
  const isOpen = (local: string): boolean => !closed.has(local);
  return asGenerator(
    { editor, variables, async, requests, forwards, mocks, exports, unnamedFunction, isOpen, copies },
    options,
  );
}
