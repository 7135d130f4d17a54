import { MagicString } from 'magic-string';
import { isTypeScript } from '../stripping/options.js';
import { LineIndex } from '../syntax/lines.js';
import { parse } from '../syntax/parse.js';
import { bindingsOf, isVariable, resolve } from '../syntax/scope.js';
import { SourceError } from '../syntax/source-error.js';
import { type Node, type NodeOf, closest, isFunction, walk } from '../syntax/tree.js';
import { Declarations, type Import } from './declarations.js';
import { type View, viewFor } from './shape.js';
import { Variables, member } from './variables.js';

const STATEMENT_LISTS = new Set(['Program', 'BlockStatement', 'StaticBlock', 'SwitchCase']);

function startsStatement(node: Node): boolean {
  for (let outer = node.parent; outer?.start === node.start; outer = outer.parent)
    if (outer.type === 'ExpressionStatement') return STATEMENT_LISTS.has(outer.parent!.type);
  return false;
}

function isShorthand(node: Node): boolean {
  const value = node.parent!.type === 'AssignmentPattern' && node.parent!.left === node ? node.parent! : node;
  return value.parent!.type === 'Property' && value.parent!.shorthand;
}

const awaits = (node: Node): boolean =>
  node.type === 'AwaitExpression' || (node.type === 'ForOfStatement' && node.await);

function refuseUndeclaredExports(program: NodeOf<'Program'>, code: string, file: string): void {
  for (const statement of program.body) {
    if (statement.type !== 'ExportNamedDeclaration' || statement.source) continue;
    for (const { local } of statement.specifiers) {
      if (local.type !== 'Identifier' || bindingsOf(program)!.has(local.name)) continue;
      const place = { file, ...new LineIndex(code).locate(local.start) };
      throw new SourceError(`'${local.name}' is exported, but this file does not declare it.`, place);
    }
  }
}

/**
 * Rewrites the body of a JavaScript module so that it can stand in a function: no `import` or `export` is left, and
 * imports are read from variables. Declaring and filling its `variables` is the caller's part.
 */
export class ModuleRewrite {
  readonly editor: MagicString;
  readonly declarations: Declarations;
  readonly statements: Node[];
  readonly program: NodeOf<'Program'>;
  readonly variables: Variables;
  async = false;
  private readonly typed: boolean;

  constructor(
    private readonly code: string,
    options: { filename: string; module?: boolean },
  ) {
    this.typed = isTypeScript(options.filename);
    this.editor = new MagicString(code);
    this.variables = new Variables(code);
    const { program } = parse(options.module ? `${code}\nexport {}` : code, options.filename, 'js');
    if (options.module) program.body.pop();
    this.program = program;
    this.statements = program.body;
    this.declarations = new Declarations(this.editor, this.variables, program.body);
    for (const [variable, imported] of this.declarations.imports) {
      if (imported.name === null) this.variables.slots.push({ request: imported.request, view: 'namespace', variable });
      if (!this.typed) this.noteUse(imported, 'values');
    }
    // Only TypeScript has names that may be types.
    if (!this.typed) for (const request of this.declarations.requests) request.always = true;
    if (!this.typed) refuseUndeclaredExports(program, code, options.filename);
    walk(program, (node) => this.visit(node));
  }

  slot(request: number, view: View): string {
    return this.variables.slot(request, view, this.declarations.requests[request].specifier);
  }

  private visit(node: Node): boolean {
    if (node.type === 'Identifier') {
      const imported = this.declarations.imports.get(node.name);
      if (imported && isVariable(node) && resolve(node.name, node)?.scope.type === 'Program') this.read(node, imported);
    } else if (node.type === 'ImportExpression') {
      this.editor.update(node.start, node.start + 'import'.length, `${this.variables.context}.import`);
    } else if (node.type === 'MetaProperty' && node.meta.name === 'import') {
      this.editor.update(node.start, node.end, `${this.variables.context}.meta`);
    } else if (awaits(node)) this.async ||= !closest(node, isFunction);
    return node.type !== 'ImportDeclaration' && node.type !== 'ExportSpecifier';
  }

  private noteUse({ request, name }: Import, kind: 'values' | 'maybeTypes'): void {
    const target = this.declarations.requests[request];
    if (name === null) target.always = true;
    else if (!target[kind].includes(name)) target[kind].push(name);
  }

  private mayBeType(node: Node): boolean {
    if (node.parent!.type === 'ExportDefaultDeclaration') return true;
    if (!this.declarations.imports.has('_decorateMetadata')) return false;
    const call = closest(node, (outer) => outer.type === 'CallExpression') as NodeOf<'CallExpression'> | undefined;
    return call?.callee !== node && call?.callee.type === 'Identifier' && call.callee.name === '_decorateMetadata';
  }

  private read(node: NodeOf<'Identifier'>, imported: Import): void {
    this.noteUse(imported, this.typed && this.mayBeType(node) ? 'maybeTypes' : 'values');
    if (imported.name === null) return;
    const parent = node.parent!;
    const value = member(this.slot(imported.request, viewFor(imported.name)), imported.name);
    const called =
      (parent.type === 'CallExpression' && parent.callee === node) ||
      (parent.type === 'TaggedTemplateExpression' && parent.tag === node);
    if (!called)
      return void this.editor.update(node.start, node.end, isShorthand(node) ? `${node.name}: ${value}` : value);
    // For `(0, a.f)(…)`, a stack points at the second parenthesis. It is made part of the edit, so that it maps to the
    // name.
    const open = this.code[node.end] === '(' ? '(' : '';
    this.editor.update(node.start, node.end + open.length, `${startsStatement(node) ? ';' : ''}(0, ${value})${open}`);
  }
}
