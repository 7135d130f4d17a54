import type { MagicString } from 'magic-string';
import { edited } from '../maps.js';
import type { Rewritten } from '../options.js';
import { isTypeScript } from '../stripping/options.js';
import { ModuleRewrite } from './rewrite.js';
import { COMMONJS_NAMES, type ModuleShape } from './shape.js';

export interface ScriptOptions {
  filename: string;
  /** The file is an ES module by its extension or its package. Otherwise it also gets CommonJS's variables. */
  module: boolean;
  /** An ES module gets `require` too, for `import x = require()`. */
  require?: boolean;
}

/**
 * Code that evaluates to `function (context, exports, require, module, __filename, __dirname)`, which returns the body.
 * Without a `shape` the body is a plain function. With one it is a generator: its first step defines the exports,
 * with functions hoisted as a cycle needs them, and its second runs the module.
 */
export interface Script extends Rewritten {
  shape?: ModuleShape;
}

function prologue(rewrite: ModuleRewrite, shape: ModuleShape): string {
  const { context, slots, declarations } = rewrite;
  const getters = shape.exports.map((name) => `() => ${declarations.exports.get(name)}`);
  const fills = slots.map(({ variable }, index) => `${variable} = ${context}[${index}];`);
  return [
    slots.length > 0 ? `let ${slots.map(({ variable }) => variable).join(', ')};` : '',
    `${context}.define([${getters.join(', ')}], (${context}) => { ${fills.join(' ')} });`,
    declarations.unnamedFunction ? `${context}.nameDefault(${declarations.unnamedFunction});` : '',
    'yield;',
  ].join(' ');
}

function wrap(editor: MagicString, context: string, opening: string, options: ScriptOptions): Rewritten {
  const names = !options.module ? COMMONJS_NAMES : options.require ? [`${context}_`, 'require'] : [];
  // The body is a function of its own, so that it may declare `require` or `__dirname` itself.
  editor.prepend(`(function (${[context, ...names].join(', ')}) { return (${opening}\n`).append('\n}); })');
  return edited(editor, options.filename);
}

/** Turns JavaScript, whether an ES module or CommonJS, into a script for the loader. */
export function toScript(code: string, options: ScriptOptions): Script {
  const plain = `function () {${isTypeScript(options.filename) ? " 'use strict';" : ''}`;
  const rewrite = new ModuleRewrite(code, options);
  const { editor, context } = rewrite;
  if (!options.module && !rewrite.declarations.found && !rewrite.async) return wrap(editor, context, plain, options);
  const shape = rewrite.shape();
  const opening = `${shape.async ? 'async ' : ''}function* () { 'use strict'; ${prologue(rewrite, shape)}`;
  return { ...wrap(editor, context, opening, options), shape };
}
