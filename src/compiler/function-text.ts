import { MagicString } from 'magic-string';
import { parseSync } from 'oxc-parser';
import { resolve } from './syntax/scope.js';
import { memberName } from './syntax/shapes.js';
import { type Node, type NodeOf, find, walk } from './syntax/tree.js';

export interface FunctionText {
  /** Evaluates to the function or, for a method, to an object that has it. */
  expression: string;
  unwrap(value: unknown): Function;
  isStrict: boolean;
  /** Tuvok has compiled the function already. */
  isCompiled: boolean;
}

function parseExpression(text: string, sourceType: 'module' | 'script'): Node | undefined {
  const { program, errors } = parseSync('function.js', text, { sourceType, preserveParens: false });
  if (errors.length > 0) return undefined;
  walk(program, () => {});
  return (program.body[0] as NodeOf<'ExpressionStatement'>).expression;
}

function methodOf(holder: unknown): Function {
  const { value, get, set } = Object.getOwnPropertyDescriptor(holder, 'method')!;
  return value ?? get ?? set;
}

/** The names that compilers give to an imported module: `_assert`, `assert_1`, `__vite_ssr_import_0__`. */
const HOLDS_MODULE = /^_|_\d+$/;

/** A compiler turns the import `limit` into `_module.limit`. This gives `limit` back, if it is one of `names`. */
function importedName(node: Node, names: readonly string[]): string | undefined {
  if (node.type !== 'MemberExpression' || node.object.type !== 'Identifier') return undefined;
  const holder = node.object.name;
  if (!HOLDS_MODULE.test(holder) || names.includes(holder) || holder in globalThis || resolve(holder, node))
    return undefined;
  const member = memberName(node);
  const stem = holder.replace(/^_+|_?\d+$/g, '');
  const name = member !== 'default' ? member : /^(?:(?:node_?)?assert|strict)$/i.test(stem) ? 'assert' : stem;
  return name && names.includes(name) && !resolve(name, node) ? name : undefined;
}

function restoreImports(editor: MagicString, root: Node, names: readonly string[]): void {
  const { original } = editor;
  walk(root, (node) => {
    const isDetached =
      node.type === 'SequenceExpression' && node.expressions.length === 2 && original[node.start] === '0';
    const name = importedName(isDetached ? node.expressions[1] : node, names);
    const margin =
      isDetached &&
      original[node.start - 1] === '(' &&
      original[node.end] === ')' &&
      node.parent!.type === 'CallExpression' &&
      node.parent!.callee === node
        ? 1
        : 0;
    if (name) editor.update(node.start - margin, node.end + margin, name);
    return !name;
  });
}

function refuse(fn: Function, why: string): never {
  throw new TypeError(`rewriteFunction() cannot rewrite ${fn.name ? `'${fn.name}'` : 'this function'}: ${why}`);
}

/** Reads a function's source, as code that creates the function again in a scope with the variables `names`. */
export function readFunction(fn: Function, names: readonly string[]): FunctionText {
  const source = Function.prototype.toString.call(fn);
  if (/^function [^(]*\(\) \{\s*\[native code\]\s*\}$/.test(source))
    refuse(fn, 'it is built in, bound or a proxy, so it has no source. Pass the function that it was made from.');
  const forms = [`(${source})`, `({${source}})`].flatMap((text) =>
    (['module', 'script'] as const).map((sourceType) => ({ text, sourceType })),
  );
  for (const { text, sourceType } of forms) {
    const root = parseExpression(text, sourceType);
    if (!root) continue;
    const isFree = (node: Node): boolean =>
      node.type === 'Identifier' && /^\$tv_*$/.test(node.name) && !resolve(node.name, node);
    const isCompiled = find(root, isFree, true) !== undefined;
    if (!isCompiled && needsOriginalScope(root)) break;
    const editor = new MagicString(text);
    const method = root.type === 'ObjectExpression' ? (root.properties[0] as NodeOf<'Property'>) : undefined;
    if (method) editor.update(method.key.start, method.key.end, '"method"');
    restoreImports(editor, method?.value ?? root, names);
    return {
      expression: editor.toString(),
      unwrap: method ? methodOf : (value) => value as Function,
      // Only a sloppy function has its own `caller`.
      isStrict: sourceType === 'module' && !Object.hasOwn(fn, 'caller'),
      isCompiled,
    };
  }
  refuse(
    fn,
    'it uses `super`, a #private name or `import.meta`, which mean nothing where it was not written. Use compile() on its file.',
  );
}

function needsOriginalScope(root: Node): boolean {
  let found = false;
  walk(root, (node) => {
    const isKey = node.parent?.type === 'Property' && node.parent.key === node;
    found ||= node.type === 'Super' || (node.type === 'PrivateIdentifier' && !isKey);
    found ||= node.type === 'MetaProperty' && node.meta.name === 'import';
    return node.type !== 'ClassBody';
  });
  return found;
}
