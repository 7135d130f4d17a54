import { type Compilation, refuse } from '../compilation.js';
import { type Node, bare, isFunction } from '../syntax/tree.js';

/**
 * Spock reads a closure or `!null` as a constraint on an argument. In JavaScript they are plain values that never
 * match.
 */
function argumentFault({ imports }: Compilation, argument: Node): string | undefined {
  if (isFunction(argument))
    return 'A function written here equals no other, so no call can match. To test the argument, write\n`satisfying((value) => …)`. For any function, write `_`.';
  if (argument.type !== 'UnaryExpression' || argument.operator !== '!') return undefined;
  const operand = bare(argument.argument);
  const isNegatedPattern =
    (operand.type === 'Literal' && (operand.value === null || typeof operand.value === 'string')) ||
    imports.isMatcherCall(operand);
  return isNegatedPattern ? '`!` makes a boolean of this argument. For "anything but", write `not(…)`.' : undefined;
}

function faultOf(compilation: Compilation, count: Node | undefined, subject: Node): string | undefined {
  if (subject.type === 'AwaitExpression')
    return 'A count or an answer calls nothing, so there is nothing to await. Remove `await`.';
  if (count && bare(count).type === 'CallExpression' && subject.type === 'Literal')
    return 'A count goes before the call of a mock: `1 * m.save(…)`. If this is arithmetic, compare its result.';
  if (subject.type !== 'CallExpression') return undefined;
  return subject.arguments.map((argument) => argumentFault(compilation, bare(argument))).find(Boolean);
}

/** Refuses a count or an answer that, by its form alone, cannot mean what its author meant. */
export function vetInteraction(compilation: Compilation, whole: Node, count: Node | undefined, subject: Node): void {
  const fault = faultOf(compilation, count, subject);
  if (fault) refuse(whole, `${compilation.text(whole)}\n\n${fault}`);
}
