import { isCounted } from '../checks/interactions.js';
import type { Compilation } from '../compilation.js';
import { isAwait, unchained, withoutAwait } from '../syntax/shapes.js';
import { type Node, bare, find } from '../syntax/tree.js';

const isCount = (statement: Node): boolean =>
  statement.type === 'ExpressionStatement' && isCounted(statement.expression);

/** A loop, a branch, a helper or a callback may hold counts of its own. */
const mayHoldCounts = (statement: Node): boolean =>
  statement.type !== 'ExpressionStatement' || unchained(withoutAwait(statement.expression)).type === 'CallExpression';

/** A declaration, a loop, a wait, or a check such as `thrown()`: after a failure, the feature does not go into these. */
const endsFailedFeature = ({ imports }: Compilation, statement: Node): boolean =>
  statement.type !== 'ExpressionStatement' ||
  imports.call(bare(statement.expression)) !== undefined ||
  find(statement, isAwait) !== undefined;

/** `queue.shift() === 1` may change what a later count names. */
const hasEffects = ({ imports }: Compilation, statement: Node): boolean =>
  find(
    statement,
    (node) => /^(?:Call|New|Assignment|Update)Expression$/.test(node.type) && !imports.isMatcherCall(node),
  ) !== undefined;

/**
 * Lets a count with too few calls go on to the later counts of its `then` blocks, so that one run shows them all.
 * A condition between them that only reads is left out, since it may fail for the lack of that call.
 */
export function linkCounts(compilation: Compilation, statements: Node[]): void {
  const { countPositions } = compilation.feature!;
  statements.forEach((statement, at) => {
    if (!isCount(statement)) return;
    const next = statements.findIndex((other, index) => index > at && isCount(other));
    const between = statements.slice(at + 1, next < 0 ? undefined : next);
    if (next < 0) return void (between.some(mayHoldCounts) || countPositions.set(statement, 'last'));
    if (between.some((other) => endsFailedFeature(compilation, other))) return;
    countPositions.set(statement, 'more');
    for (const other of between.filter((each) => !hasEffects(compilation, each)))
      compilation.edits.wrap(other, `if(!${compilation.name('F')}.checksOnlyCounts){`, '}');
  });
}
