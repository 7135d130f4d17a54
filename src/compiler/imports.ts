import { type Binding, resolve } from './syntax/scope.js';
import { keyName, memberName, rootOf, withoutAwait } from './syntax/shapes.js';
import { type Node, bare } from './syntax/tree.js';

const MODULES = new Map([
  ['tuvok', 'tuvok'],
  ['tuvok/assert', 'tuvok'],
  ['tuvok/compiler', 'compiler'],
  ...['assert', 'assert/strict', 'node:assert', 'node:assert/strict'].map((name) => [name, 'node'] as const),
]);

const moduleKey = (name: string): string =>
  MODULES.get(name) ?? (name.startsWith('@testing-library/') ? 'testing-library' : 'other');

/** The module that `require('x')` or `await import('x')` names. */
function requested(node: Node): string | undefined {
  const inner = withoutAwait(node);
  const isRequire =
    inner.type === 'CallExpression' && inner.callee.type === 'Identifier' && inner.callee.name === 'require';
  const name = isRequire
    ? inner.arguments[0]
    : inner.type === 'ImportExpression' && inner !== bare(node)
      ? inner.source
      : undefined;
  return name?.type === 'Literal' ? String(name.value) : undefined;
}

/** Whether the file declares a `require` of its own. One that `createRequire` made is still Node's. */
function hasOwnRequire(node: Node): boolean {
  const call = withoutAwait(node);
  const declaration = call.type === 'CallExpression' ? resolve('require', call)?.declaration : undefined;
  if (!declaration) return false;
  const init = declaration.type === 'VariableDeclarator' && declaration.init ? bare(declaration.init) : undefined;
  const maker = init?.type === 'CallExpression' ? (memberName(init.callee) ?? keyName(init.callee, false)) : undefined;
  return !maker?.includes('createRequire');
}

const importedName = (specifier: Node): string | undefined =>
  specifier.type === 'ImportSpecifier' ? keyName(specifier.imported, false) : undefined;

/** Says which module's export an expression is. It goes by bindings, never by names alone. */
export class Imports {
  /** Names that may refer to an import. No other name needs to be resolved. */
  private readonly candidates = new Set<string>();
  private readonly named = new Set<string>();
  private readonly reassigned = new Set<string>();
  /** The modules from which the file imports `Specification`. Such a module presumably re-exports Tuvok. */
  private readonly barrels = new Set<string>();
  /** What the file takes from `tuvok` itself; `*` for the whole module. */
  readonly fromTuvok = new Set<string>();
  isAlreadyCompiled = false;
  waitsWithTestingLibrary = false;

  private trustsBarrels = false;

  trustBarrels(): void {
    this.trustsBarrels = true;
  }

  /** Must be called for every node of the file, parents first, before the other methods are used. */
  notice(node: Node): void {
    if (node.type === 'ImportDeclaration') {
      this.noticeModule(node.source.value);
      if (node.specifiers.some((each) => importedName(each) === 'Specification')) this.barrels.add(node.source.value);
      if (node.importKind === 'type') return;
      this.waitsWithTestingLibrary ||=
        node.source.value.startsWith('@testing-library/') &&
        node.specifiers.some((each) => importedName(each)?.startsWith('waitFor'));
      for (const specifier of node.specifiers) {
        this.candidates.add(specifier.local.name);
        const isNamed = specifier.type === 'ImportSpecifier';
        if (isNamed) this.named.add(importedName(specifier)!);
        if (node.source.value === 'tuvok' && !(isNamed && specifier.importKind === 'type'))
          this.fromTuvok.add(isNamed ? keyName(specifier.imported, false)! : '*');
      }
    } else if (node.type === 'TSImportEqualsDeclaration') this.candidates.add(node.id.name);
    else if (node.type === 'AssignmentExpression' && node.left.type === 'Identifier')
      this.reassigned.add(node.left.name);
    else if (node.type === 'VariableDeclarator' && node.init) this.noticeDeclarator(node.id, node.init);
  }

  /** The export of Tuvok's that an expression refers to, such as `equal` or `assert.debug`. */
  tuvok(node: Node): string | undefined {
    const path = this.pathOf(node);
    return path?.startsWith('tuvok.') ? path.slice('tuvok.'.length) : undefined;
  }

  /** The member of `node:assert` that an expression refers to. It is empty for `assert` itself, `ok` and `strict`. */
  nodeAssert(node: Node): string | undefined {
    const [module, ...path] = this.pathOf(node)?.split('.') ?? [];
    return module === 'node'
      ? path.filter((part) => part !== 'ok' && part !== 'strict' && part !== 'default').join('.')
      : undefined;
  }

  /** The exported name of an import from any module: `a` for `b` after `import { a as b }`. */
  exportName(node: Node): string | undefined {
    const [, ...path] = this.pathOf(node)?.split('.') ?? [];
    return path.length > 0 ? path.join('.') : undefined;
  }

  /** Whether the file may use an export of this name. */
  mayUse(name: string): boolean {
    return this.named.has(name) || this.fromTuvok.has(name) || this.fromTuvok.has('*');
  }

  isFromTestingLibrary(node: Node): boolean {
    return this.pathOf(node)?.startsWith('testing-library.') ?? false;
  }

  isImported(node: Node): boolean {
    return this.pathOf(node) !== undefined;
  }

  isRewriteFunction(node: Node): boolean {
    return this.pathOf(node) === 'compiler.rewriteFunction';
  }

  /** The name of the function of Tuvok's that a call calls. */
  call(node: Node): string | undefined {
    return node.type === 'CallExpression' ? this.tuvok(node.callee) : undefined;
  }

  isMatcherCall(node: Node): boolean {
    return MATCHERS.has(this.call(node) ?? '');
  }

  private noticeModule(name: string | undefined): void {
    if (/^tuvok\/internal\/(?:assert|bundled|spec)$/.test(name ?? '')) this.isAlreadyCompiled = true;
  }

  private noticeDeclarator(id: Node, init: Node): void {
    let source = bare(init);
    while (source.type === 'MemberExpression') source = bare(source.object);
    const module = requested(source);
    this.noticeModule(module);
    if (!module && !(source.type === 'Identifier' && this.candidates.has(source.name))) return;
    if (id.type === 'Identifier') this.candidates.add(id.name);
    if (id.type === 'Identifier' && module === 'tuvok') this.fromTuvok.add(memberName(bare(init)) ?? '*');
    if (id.type !== 'ObjectPattern') return;
    for (const property of id.properties) {
      if (property.type !== 'Property' || property.value.type !== 'Identifier') continue;
      this.candidates.add(property.value.name);
      if (module === 'tuvok') this.fromTuvok.add(keyName(property.key, property.computed) ?? '*');
    }
  }

  private pathOf(expression: Node, depth = 0): string | undefined {
    const node = bare(expression);
    if (node.type === 'MemberExpression') {
      const path = node.optional ? undefined : this.pathOf(node.object, depth);
      return path && `${path}.${memberName(node)}`;
    }
    if (node.type !== 'Identifier') {
      const name = requested(node);
      const module = name === undefined ? undefined : moduleKey(name);
      // A local `require('tuvok')` is still taken for Tuvok. Left uncompiled, `a === equal(b)` would compare by
      // identity.
      return module === 'node' && hasOwnRequire(node) ? undefined : module;
    }
    const binding = this.candidates.has(node.name) && depth < 5 ? resolve(node.name, node) : undefined;
    return binding && this.pathOfBinding(binding, depth + 1);
  }

  private pathOfBinding({ id, declaration }: Binding, depth: number): string | undefined {
    const { parent } = declaration;
    if (parent?.type === 'ImportDeclaration') {
      const isReExport =
        this.trustsBarrels &&
        this.barrels.has(parent.source.value) &&
        SAFE_TO_ASSUME.has(importedName(declaration) ?? '');
      const module = isReExport ? 'tuvok' : moduleKey(parent.source.value);
      return declaration.type === 'ImportSpecifier' ? `${module}.${keyName(declaration.imported, false)}` : module;
    }
    if (
      declaration.type === 'TSImportEqualsDeclaration' &&
      declaration.moduleReference.type === 'TSExternalModuleReference'
    )
      return moduleKey(declaration.moduleReference.expression.value);
    if (declaration.type !== 'VariableDeclarator' || !declaration.init || rootOf(declaration.init) === id)
      return undefined;
    if (parent?.type === 'VariableDeclaration' && parent.kind !== 'const' && this.reassigned.has(id.name))
      return undefined;
    const path = this.pathOf(declaration.init, depth);
    if (!path || declaration.id === id) return path;
    const property = id.parent!;
    return property.type === 'Property' && property.parent === declaration.id
      ? `${path}.${keyName(property.key, property.computed)}`
      : undefined;
  }
}

/**
 * The exports of `tuvok` that `tuvok/assert` has too. Production code uses them, so importing only these does not make
 * a file spec code.
 */
export const FOR_PRODUCTION = new Set(['assert', 'use', 'AssertionError', 'Check', 'Plugin']);

export const SNAPSHOTS = new Set(['snapshot', 'inlineSnapshot', 'fileSnapshot']);
export const MATCHERS = new Set([
  ...SNAPSHOTS,
  'equal',
  'like',
  'approx',
  'matching',
  'containing',
  'inAnyOrder',
  'instanceOf',
  'not',
  'satisfying',
  'matcher',
]);
export const CALLBACK_CHECKS = new Set(['verifyAll', 'verifyEach', 'subtest', 'eventually']);
export const ASSERTS = new Set(['assert', 'assert.debug', 'assert.always']);

/**
 * After `import { Specification, equal } from './support.js'`, `equal` is presumably Tuvok's, re-exported. Only these
 * names are assumed to be: if one is the user's own after all, no check is lost. `fail` is left out, because a
 * statement that calls Tuvok's `fail` is not made a condition.
 */
const SAFE_TO_ASSUME = new Set([...MATCHERS, ...CALLBACK_CHECKS, 'assert', 'old', 'mock', 'spy', 'hideFrames', '_']);
