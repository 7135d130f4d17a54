import { type Compilation, refuse } from '../compilation.js';
import { keyName, userOf } from '../syntax/shapes.js';
import { type CallNode, type Node, bare } from '../syntax/tree.js';
import { holderOf } from './mocks.js';

/** The runtime function that a call becomes. `modules/early-statements.ts` looks for it. */
export const DECLARE_MOCK = 'declareModuleMock';

/** A statement of the file, or the value of one of its variables. */
function isAtTopLevel(call: Node): boolean {
  let user = userOf(call);
  if (user.type === 'VariableDeclarator') user = user.parent!;
  else if (user.type !== 'ExpressionStatement') return false;
  return (user.parent!.type === 'ExportNamedDeclaration' ? user.parent! : user).parent!.type === 'Program';
}

/** Writes the specifier as a plain string, so that `import('./db.js')` loads nothing. */
export function compileMockModule(compilation: Compilation, call: CallNode): void {
  if (!isAtTopLevel(call))
    refuse(
      call,
      "mockModule() takes effect before a spec file's imports, so it must be a statement at its top level: `const db = mockModule(…)`.\n" +
        'To replace a function for one feature, use patch().',
    );
  const [first] = call.arguments;
  const argument = first && bare(first);
  const text = argument?.type === 'ImportExpression' ? argument.source : argument;
  const specifier =
    text && (text.type === 'TemplateLiteral' || typeof Reflect.get(text, 'value') === 'string')
      ? keyName(text, true)
      : undefined;
  if (specifier === undefined)
    refuse(
      call,
      "mockModule() needs its module written out: `mockModule(import('./db.js'))`, or `mockModule('./db.js')`.",
    );
  const holder = holderOf(call);
  const name = holder?.node.type === 'Identifier' ? holder.name : '';
  const opening = `${compilation.runtime(DECLARE_MOCK)}(${JSON.stringify(specifier)},${JSON.stringify(name)}`;
  compilation.edits.replace({ start: call.start, end: first.end }, opening);
  compilation.dropped.add(first).add(call.callee);
}
