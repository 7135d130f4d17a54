// Finds the calls of `import.meta.glob()`. They stay as they are: the loader looks for the files, so no cache has them.
import { LineIndex } from '../syntax/lines.js';
import { parse } from '../syntax/parse.js';
import { keyName, memberName } from '../syntax/shapes.js';
import { SourceError } from '../syntax/source-error.js';
import { type CallNode, type Node, bare, walk } from '../syntax/tree.js';
import type { GlobArguments } from './shape.js';

function isGlobCall(node: Node): node is CallNode {
  if (node.type !== 'CallExpression') return false;
  const callee = bare(node.callee);
  if (callee.type !== 'MemberExpression' || memberName(callee) !== 'glob') return false;
  const owner = bare(callee.object);
  return owner.type === 'MetaProperty' && owner.meta.name === 'import';
}

function literalValue(given: Node, refuse: (node: Node) => never): unknown {
  const node = bare(given);
  if (node.type === 'Literal' && !('regex' in node) && !('bigint' in node)) return node.value;
  if (node.type === 'TemplateLiteral' && node.expressions.length === 0) return node.quasis[0].value.cooked;
  if (node.type === 'UnaryExpression' && node.operator === '!') return !literalValue(node.argument, refuse);
  if (node.type === 'ArrayExpression')
    return node.elements.flatMap((item) => (item ? [literalValue(item, refuse)] : []));
  if (node.type !== 'ObjectExpression') return refuse(node);
  return Object.fromEntries(
    node.properties.map((property) =>
      property.type === 'Property'
        ? [keyName(property.key, property.computed) ?? refuse(property), literalValue(property.value, refuse)]
        : refuse(property),
    ),
  );
}

/** The arguments of the calls with `eager`. Throws a `SourceError` for any call that Vite could not read. */
export function eagerGlobsOf(source: string, file: string): GlobArguments[] {
  if (!/\.\s*glob\b/.test(source) || !source.includes('import.meta')) return [];
  const refuse = (node: Node): never => {
    const message =
      'import.meta.glob() takes only literals, since Vite reads it before the code runs. Write the value here.';
    throw new SourceError(message, { file, ...new LineIndex(source).locate(node.start) });
  };
  const calls: GlobArguments[] = [];
  walk(parse(source, file).program, (node) => {
    if (isGlobCall(node)) calls.push(node.arguments.map((argument) => literalValue(argument, refuse)));
  });
  return calls.filter(([, options]) => Reflect.get(Object(options), 'eager') === true);
}
