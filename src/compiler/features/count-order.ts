import { isCounted } from '../checks/interactions.js';
import type { Compilation } from '../compilation.js';
import { isAwait, unchained, withoutAwait } from '../syntax/shapes.js';
import { type Node, bare, find } from '../syntax/tree.js';

const isCount = (statement: Node): boolean =>
  statement.type === 'ExpressionStatement' && isCounted(statement.expression);

/** A loop, a branch, a helper or a callback may hold counts of its own. */
const mayHoldCounts = (statement: Node): boolean =>
  statement.type !== 'ExpressionStatement' || unchained(withoutAwait(statement.expression)).type === 'CallExpression';

/** Statements that must not run after a failure: a declaration, a loop, an `await`, or a call such as `thrown()`. */
const endsFailedFeature = ({ imports }: Compilation, statement: Node): boolean =>
  statement.type !== 'ExpressionStatement' ||
  imports.call(bare(statement.expression)) !== undefined ||
  find(statement, isAwait) !== undefined;

/** A condition such as `queue.shift() === 1` cannot be skipped, since it may change the arguments of a later count. */
const hasEffects = ({ imports }: Compilation, statement: Node): boolean =>
  find(
    statement,
    (node) => /^(?:Call|New|Assignment|Update)Expression$/.test(node.type) && !imports.isMatcherCall(node),
  ) !== undefined;

/**
 * Lets the feature go on to its later counts after one had too few calls, so that one run reports them all. Conditions
 * between them are skipped if they have no effects, since they may fail only because of the missing call.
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
