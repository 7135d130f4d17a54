import { MagicString } from 'magic-string';
import { compose, edited } from '../maps.js';
import type { Rewritten } from '../options.js';
import { isTypeScript } from '../stripping/options.js';
import { QuickRewrite } from './quick-rewrite.js';
import { ModuleRewrite } from './rewrite.js';
import { COMMONJS_NAMES, type ModuleShape } from './shape.js';
import { Variables } from './variables.js';

export interface ScriptOptions {
  filename: string;
  /** The file is an ES module by its extension or its package. Otherwise it also gets CommonJS's variables. */
  module: boolean;
  /** An ES module gets `require` too, for `import x = require()`. */
  require?: boolean;
  /** The code is a compiler's output, so it is known to parse and may be printed anew. That allows `QuickRewrite`. */
  compiled?: boolean;
}

/**
 * Code that evaluates to `function (context, exports, require, module, __filename,
 * __dirname)`, which returns the body. Without a `shape`, the body is a plain function. With one, it is a generator.
 * Its first step defines the exports, so that a cyclic import can already call hoisted functions, and its second runs
 * the module.
 */
export interface Script extends Rewritten {
  shape?: ModuleShape;
}

interface Body extends Pick<ModuleShape, 'async' | 'requests' | 'forwards'> {
  editor: MagicString;
  variables: Variables;
  /** The local name of each export. */
  exports: ReadonlyMap<string, string>;
  unnamedFunction?: string;
}

function wrap(editor: MagicString, context: string, opening: string, options: ScriptOptions): Rewritten {
  const names = !options.module ? COMMONJS_NAMES : options.require ? [`${context}_`, 'require'] : [];
  // The body is a function of its own, so that it may declare `require` or `__dirname` itself.
  editor.prepend(`(function (${[context, ...names].join(', ')}) { return (${opening}\n`).append('\n}); })');
  return edited(editor, options.filename);
}

const asFunction = (editor: MagicString, context: string, options: ScriptOptions): Script =>
  wrap(editor, context, `function () {${isTypeScript(options.filename) ? " 'use strict';" : ''}`, options);

function asGenerator(body: Body, options: ScriptOptions): Script {
  const { async, requests, forwards } = body;
  const { context, slots } = body.variables;
  const exports = [...body.exports.keys()].sort();
  const getters = exports.map((name) => `() => ${body.exports.get(name)}`);
  const fills = slots.map(({ variable }, index) => `${variable} = ${context}[${index}];`);
  const opening = [
    `${async ? 'async ' : ''}function* () { 'use strict';`,
    ...slots.map(({ variable }) => `var ${variable};`),
    `${context}.define([${getters.join(', ')}], (${context}) => { ${fills.join(' ')} });`,
    body.unnamedFunction ? `${context}.nameDefault(${body.unnamedFunction});` : '',
    'yield;',
  ];
  const shape = { async, requests, forwards, exports, slots: slots.map(({ request, view }) => ({ request, view })) };
  return { ...wrap(body.editor, context, opening.join(' '), options), shape };
}

function quickly(code: string, options: ScriptOptions): Script | undefined {
  if (!options.module && !/\b(?:import|export|await)\b/.test(code))
    return asFunction(new MagicString(code), new Variables(code).context, options);
  const rewrite = QuickRewrite.attempt(code, options.filename);
  if (!rewrite) return undefined;
  const { editor, variables, requests, exports, marked } = rewrite;
  const script = asGenerator({ editor, variables, requests, exports, forwards: [], async: false }, options);
  return { ...compose(code, options.filename, [marked, script]), shape: script.shape };
}

/** Turns JavaScript, whether an ES module or CommonJS, into a script for the loader. */
export function toScript(code: string, options: ScriptOptions): Script {
  const quick = options.compiled ? quickly(code, options) : undefined;
  if (quick) return quick;
  const { editor, variables, declarations, async } = new ModuleRewrite(code, options);
  if (!options.module && !declarations.found && !async) return asFunction(editor, variables.context, options);
  const { requests, forwards, exports, unnamedFunction } = declarations;
  return asGenerator({ editor, variables, async, requests, forwards, exports, unnamedFunction }, options);
}
