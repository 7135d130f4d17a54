import { isCounted } from '../checks/interactions.js';
import type { Compilation } from '../compilation.js';
import { unchained, withoutAwait } from '../syntax/shapes.js';
import type { Node } from '../syntax/tree.js';

const isCount = (statement: Node): boolean =>
  statement.type === 'ExpressionStatement' && isCounted(statement.expression);

/** A loop, a branch, a helper or a callback may hold counts of its own. */
const mayHoldCounts = (statement: Node): boolean =>
  statement.type !== 'ExpressionStatement' || unchained(withoutAwait(statement.expression)).type === 'CallExpression';

/**
 * Lets a count with too few calls go on to the later counts of its `then` blocks, so that one run shows them all.
 * The conditions between them are then left out. Anything else between, such as a declaration, ends the feature there.
 */
export function linkCounts(compilation: Compilation, statements: Node[]): void {
  const { countPositions } = compilation.feature!;
  if (!statements.some(isCount)) return;
  statements.forEach((statement, at) => {
    if (!isCount(statement)) return;
    const next = statements.findIndex((other, index) => index > at && isCount(other));
    const between = statements.slice(at + 1, next < 0 ? undefined : next);
    if (next < 0) return void (between.some(mayHoldCounts) || countPositions.set(statement, 'last'));
    if (between.some((other) => other.type !== 'ExpressionStatement')) return;
    countPositions.set(statement, 'more');
    for (const other of between) compilation.edits.wrap(other, `if(!${compilation.name('F')}.checksOnlyCounts){`, '}');
  });
}
