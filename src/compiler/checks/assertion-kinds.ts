import type { Compilation } from '../compilation.js';
import { ASSERTS } from '../imports.js';
import { bindingOf } from '../syntax/references.js';
import { rootOf } from '../syntax/shapes.js';
import { type Node, bare } from '../syntax/tree.js';

/** Which assertion a call is: `assert`, `assert.debug`, `assert.always`, `check`, or `node` for `node:assert`. */
export function assertionKind({ imports }: Compilation, call: Node): string | undefined {
  if (call.type !== 'CallExpression' || call.optional) return undefined;
  const name = imports.call(call);
  if (name !== undefined) return ASSERTS.has(name) || name === 'check' ? name : undefined;
  return imports.nodeAssert(call.callee) === '' ? 'node' : undefined;
}

/** Matches `assertSaved`, `expect` and `verifyAll`. Nothing but its name marks another library's assertion. */
export const isNamedAsAssertion = (name: string | undefined): boolean =>
  /^(?:assert|expect|verify)(?![a-z])/.test(name ?? '');

/** A call of another library's assertion, or of a function whose local or exported name looks like one. */
export function isForeignAssertion({ imports }: Compilation, node: Node): boolean {
  if (node.type !== 'CallExpression') return false;
  if (imports.nodeAssert(node.callee) !== undefined) return true;
  const root = rootOf(node);
  if (root.type !== 'Identifier' || imports.tuvok(root) !== undefined) return false;
  if (imports.exportName(node.callee) === 'waitForElementToBeRemoved') return true;
  return (
    imports.nodeAssert(root) !== undefined ||
    isNamedAsAssertion(root.name) ||
    isNamedAsAssertion(imports.exportName(root))
  );
}

/** A call of an imported `waitFor`, such as Testing Library's or Vitest's. The runtime finds out how it behaves. */
export function isWaitFor({ imports }: Compilation, node: Node): boolean {
  if (node.type !== 'CallExpression' || node.optional) return false;
  const name = imports.exportName(node.callee);
  if (name !== 'waitFor') return name === 'vi.waitFor';
  // `driver.waitFor(…)` on a default export is a method, which needs its `this`.
  const root = rootOf(node.callee);
  const isNamespace = bindingOf(root)?.declaration.type === 'ImportNamespaceSpecifier';
  return root === bare(node.callee) || isNamespace || imports.isFromTestingLibrary(node.callee);
}
