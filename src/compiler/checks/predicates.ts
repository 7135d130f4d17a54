import { type Compilation, refuse } from '../compilation.js';
import { givesNothing } from '../features/helpers.js';
import { recordVerdicts } from '../record/recorder.js';
import { bindingOf } from '../syntax/references.js';
import { isPrimitiveLiteral, keyName, returnedBy, rootOf } from '../syntax/shapes.js';
import { arrowTail, findToken } from '../syntax/tokens.js';
import { type CallNode, type FunctionNode, type Node, bare, isFunction } from '../syntax/tree.js';
import { compileCallback, compileCondition } from './conditions.js';
import { vetCondition } from './vet.js';

/** Passes the predicate's source as its description, since at run time `toString` would give the compiled code. */
function describe(compilation: Compilation, call: CallNode): void {
  const [test, description] = call.arguments;
  // In `satisfying(((x) => …))` the added text would land inside the inner parentheses, and be a comma operator.
  if (description || !isFunction(test) || findToken(compilation.source, test.end, ')') < call.end - 1) return;
  compilation.edits.wrap(test, '', `,${JSON.stringify(compilation.text(test).replace(/\s+/g, ' '))}`);
}

function testOf([argument]: Node[], name: string): FunctionNode | undefined {
  let test: Node | undefined = argument && bare(argument);
  if (name === 'matcher') {
    const properties = test?.type === 'ObjectExpression' ? test.properties : [];
    const property = properties.find((each) => each.type === 'Property' && keyName(each.key, each.computed) === 'test');
    test = property?.type === 'Property' ? bare(property.value) : undefined;
  }
  return test && isFunction(test) && !test.async && !test.generator ? test : undefined;
}

function vetVerdict(compilation: Compilation, test: FunctionNode, expression: Node): void {
  const verdict = bare(expression);
  if (isPrimitiveLiteral(verdict)) return;
  const source = compilation.text(verdict);
  if (verdict.type === 'AssignmentExpression') {
    // `(user) => (saved = user)` keeps the argument on purpose.
    if (bindingOf(rootOf(verdict.left))?.scope === test)
      refuse(verdict, `${source}\n\nThis assigns, and does not compare. Write \`===\`.`);
  } else if (verdict.type === 'SequenceExpression') vetVerdict(compilation, test, verdict.expressions.at(-1)!);
  else if (verdict.type === 'LogicalExpression' && verdict.operator === '&&')
    for (const side of [verdict.left, verdict.right]) vetVerdict(compilation, test, side);
  // `(user) => saved.push(user) || true` is meant to accept everything, so it is not refused.
  else if (verdict.type !== 'LogicalExpression' || !isTrue(verdict.right)) vetCondition(compilation, verdict);
}

const isTrue = (node: Node): boolean => (bare(node) as { raw?: string }).raw === 'true';

/**
 * Compiles the function given to `satisfying` or `matcher`. If it returns nothing, its statements become conditions.
 */
export function compilePredicate(compilation: Compilation, call: CallNode, name: string): void {
  const test = testOf(call.arguments, name);
  if (!test) return;
  if (name === 'satisfying') describe(compilation, call);
  const verdicts = returnedBy(test);
  if (verdicts.length === 0) return compileCallback(compilation, test);
  if (test.type === 'ArrowFunctionExpression' && test.expression && givesNothing(compilation, bare(test.body))) {
    compileCondition(compilation, arrowTail(compilation.source, test), test.body, 'statement');
    compilation.blockBodies.add(test);
  } else {
    for (const verdict of verdicts) vetVerdict(compilation, test, verdict);
    recordVerdicts(compilation, test, false);
  }
}
