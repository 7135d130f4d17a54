import type { MagicString } from 'magic-string';
import { boundNames } from '../syntax/scope.js';
import { type Node, type NodeOf, isFunction } from '../syntax/tree.js';
import type { Forward, Request } from './shape.js';
import type { Variables } from './variables.js';

export interface Import {
  request: number;
  /** `null` for `* as`. */
  name: string | null;
}

const nameOf = (node: Node): string =>
  node.type === 'Identifier' ? node.name : String((node as { value: unknown }).value);

/** Takes the `import` and `export` statements out of a module, and keeps what they said. */
export class Declarations {
  readonly requests: Request[] = [];
  /** By local name. */
  readonly imports = new Map<string, Import>();
  /** The local name of each export. */
  readonly exports = new Map<string, string>();
  readonly forwards: Forward[] = [];
  /** The variable of a default function that has no name of its own. */
  unnamedFunction?: string;
  /** The variable that was made up for the default export. */
  defaultVariable?: string;
  found = false;

  constructor(
    private readonly editor: MagicString,
    private readonly variables: Variables,
    statements: readonly Node[],
  ) {
    for (const statement of statements) this.take(statement);
    for (const [alias, local] of this.exports) {
      const imported = this.imports.get(local);
      if (!imported) continue;
      this.exports.delete(alias);
      this.forward({ ...imported, alias });
    }
  }

  private take(statement: Node): void {
    if (statement.type === 'ImportDeclaration') this.takeImport(statement);
    else if (statement.type === 'ExportNamedDeclaration') this.takeNamed(statement);
    else if (statement.type === 'ExportDefaultDeclaration') this.takeDefault(statement);
    else if (statement.type === 'ExportAllDeclaration') this.takeAll(statement);
    else return;
    this.found = true;
  }

  private request(specifier: string): number {
    const known = this.requests.findIndex((request) => request.specifier === specifier);
    return known >= 0 ? known : this.requests.push({ specifier, values: [], maybeTypes: [], always: false }) - 1;
  }

  private forward(forward: Forward): void {
    const request = this.requests[forward.request];
    if (forward.name === null) request.always = true;
    else request.maybeTypes.push(forward.name);
    this.forwards.push(forward);
  }

  /** A semicolon stays behind, so that the statements before and after do not join in code without semicolons. */
  private remove(start: number, end: number): void {
    this.editor.update(start, end, ';');
  }

  private takeImport(node: NodeOf<'ImportDeclaration'>): void {
    const request = this.request(node.source.value);
    if (node.specifiers.length === 0) this.requests[request].always = true;
    for (const specifier of node.specifiers) {
      const whole = specifier.type === 'ImportNamespaceSpecifier';
      const name = specifier.type === 'ImportSpecifier' ? nameOf(specifier.imported) : 'default';
      this.imports.set(specifier.local.name, { request, name: whole ? null : name });
    }
    this.remove(node.start, node.end);
  }

  private takeAll(node: NodeOf<'ExportAllDeclaration'>): void {
    const alias = node.exported ? nameOf(node.exported) : undefined;
    this.forward({ request: this.request(node.source.value), name: null, alias });
    this.remove(node.start, node.end);
  }

  private takeNamed(node: NodeOf<'ExportNamedDeclaration'>): void {
    const { declaration, source } = node;
    if (declaration) {
      const patterns = declaration.type === 'VariableDeclaration' ? declaration.declarations : [declaration];
      for (const { name } of patterns.flatMap(({ id }) => boundNames(id))) this.exports.set(name, name);
      return this.remove(node.start, declaration.start);
    }
    const request = source ? this.request(source.value) : undefined;
    if (request !== undefined && node.specifiers.length === 0) this.requests[request].always = true;
    for (const { local, exported } of node.specifiers) {
      if (request === undefined) this.exports.set(nameOf(exported), nameOf(local));
      else this.forward({ request, name: nameOf(local), alias: nameOf(exported) });
    }
    this.remove(node.start, node.end);
  }

  private takeDefault(node: NodeOf<'ExportDefaultDeclaration'>): void {
    const value = node.declaration as Node;
    if ((value.type === 'FunctionDeclaration' || value.type === 'ClassDeclaration') && value.id) {
      this.exports.set('default', value.id.name);
      return this.remove(node.start, value.start);
    }
    const local = (this.defaultVariable = this.variables.fresh('default'));
    this.exports.set('default', local);
    if (value.type === 'FunctionDeclaration') {
      const parameters = this.after(value.start, /(?:\/\*[^]*?\*\/|\/\/.*|[^(])*/y);
      this.editor.appendLeft(parameters, ` ${local}`);
      this.unnamedFunction = local;
      return this.remove(node.start, value.start);
    }
    // An anonymous function or class must be named `default`. It gets that name in `{ default: … }.default`.
    const named = isFunction(value) || value.type.startsWith('Class');
    const keywords = this.after(node.start, /export(?:\s|\/\*[^]*?\*\/|\/\/.*)*default/y);
    this.editor.update(node.start, keywords, `;let ${local} =${named ? ' { default:' : ''}`);
    const end = this.editor.original[node.end - 1] === ';' ? node.end - 1 : node.end;
    if (named) this.editor.appendRight(end, ' }.default;');
  }

  private after(start: number, sticky: RegExp): number {
    sticky.lastIndex = start;
    return start + sticky.exec(this.editor.original)![0].length;
  }
}
