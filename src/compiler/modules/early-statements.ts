// Puts `mockModule()` before a file's imports, together with the declarations that its factory uses.
import { DECLARE_MOCK } from '../features/mock-module.js';
import { isVariable, resolve } from '../syntax/scope.js';
import { memberName } from '../syntax/shapes.js';
import { type Node, type NodeOf, closest, find, walk } from '../syntax/tree.js';
import type { ModuleRewrite } from './rewrite.js';
import type { MockRequest } from './shape.js';

const declaresMock = (node: Node): boolean =>
  node.type === 'CallExpression' && memberName(node.callee) === DECLARE_MOCK;

const statementOf = (node: Node): Node =>
  node.parent!.type === 'Program' ? node : closest(node, ({ parent }) => parent?.type === 'Program')!;

/** The top-level statements that declare the variables which a statement uses, and the requests of its imports. */
function needsOf({ declarations }: ModuleRewrite, statement: Node): { statements: Node[]; requests: number[] } {
  const needs = { statements: [] as Node[], requests: [] as number[] };
  walk(statement, (node) => {
    const binding = isVariable(node) ? resolve(node.name, node) : undefined;
    if (binding?.scope.type !== 'Program') return;
    const imported = declarations.imports.get(binding.id.name);
    if (imported) needs.requests.push(imported.request);
    else needs.statements.push(statementOf(binding.declaration));
  });
  return needs;
}

/** Gives the mocks that the file declares, if any. Its body then has one more step, which makes them. */
export function moveMocksFirst(rewrite: ModuleRewrite): MockRequest[] | undefined {
  const { editor, statements, variables } = rewrite;
  const calls = statements.flatMap((statement) => find(statement, declaresMock) ?? []) as NodeOf<'CallExpression'>[];
  if (calls.length === 0) return undefined;

  const hasFactory = (call: NodeOf<'CallExpression'>): boolean => call.arguments.length > 2;
  const seen = new Set<Node>();
  const early: [statement: Node, requests: number[]][] = [];
  const visit = (statement: Node): void => {
    if (seen.size === seen.add(statement).size) return;
    const needs = needsOf(rewrite, statement);
    needs.statements.sort((a, b) => a.start - b.start).forEach(visit);
    early.push([statement, [...new Set(needs.requests)]]);
  };
  // A mock without a factory needs nothing, and what a factory imports may need it.
  for (const call of calls.toSorted((a, b) => Number(hasFactory(a)) - Number(hasFactory(b)))) visit(statementOf(call));

  const rest = statements.find((statement) => !seen.has(statement))!;
  for (const [{ start, end }, requests] of early) {
    const imports = requests.length > 0 ? `${variables.context}.importEarly([${requests.join()}]);` : '';
    editor.prependRight(start, `;${imports}`).appendLeft(end, ';');
    if (start > rest.start) editor.move(start, end, rest.start);
  }
  editor.prependRight(rest.start, ';yield;');
  return calls.map((call) => ({
    specifier: String(Reflect.get(call.arguments[0], 'value')),
    hasFactory: hasFactory(call),
  }));
}
