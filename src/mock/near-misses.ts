import { Scope } from '../check/scope.js';
import { distance } from '../core/distance.js';
import { placeOf, siteOf } from '../core/site-table.js';
import { printShort } from '../print/print.js';
import { counted } from '../print/quote.js';
import { isOpaque } from '../core/opaque.js';
import { type Mode, explaining } from '../match/comparison.js';
import { matches as matchesValue } from '../match/equality.js';
import { sourceOf } from '../print/object-kind.js';
import { isWildcard } from '../match/matcher.js';
import { argumentsFor, compareArguments, wantedArguments } from './matching.js';
import { ANY, type MockCall, DIRECT, type Interaction, nameOf } from './model.js';
import { tryAside } from './try-aside.js';

/** Notices that `0 * m.onClick()` holds only because the real call had an argument, such as its event. */
function otherLength(line: Interaction, call: MockCall): string | undefined {
  const given = argumentsFor(line, call);
  const { fixed } = wantedArguments(line);
  if (!given || given.args.length === fixed.length || !fixed.slice(given.args.length).every(isWildcard))
    return undefined;
  if (!tryAside(() => compareArguments(line, given))) return undefined;
  const fix =
    given.args.length > fixed.length ? 'end the arguments with `..._`' : 'write `..._` in place of the last `_`s';
  return `has ${counted(given.args.length, 'argument')}. To forbid that too, ${fix}`;
}

/** Notices a misspelt `0 * m.svae()` on `mock(Class)`, and `0 * m(…)` where the code called a method of `m`. */
function otherName({ mock, key }: Interaction, call: MockCall): string | undefined {
  if (mock === ANY || call.mock !== mock || typeof call.key !== 'string') return undefined;
  if (key === DIRECT && mock.shape === 'callable' && !call.direct)
    return `is of a method. If ${mock.name} is a plain function, write its type out: \`mock<(…) => …>()\``;
  const isMisspelt =
    typeof key === 'string' && mock.prototype && !(key in mock.prototype) && call.key in mock.prototype;
  return isMisspelt && distance(key, call.key) === 1
    ? `is spelt otherwise, and the class has no \`${key}\``
    : undefined;
}

const SAME_SOURCE: Mode = {
  inherited: true,
  compare: (actual, expected) =>
    typeof actual === 'function' && typeof expected === 'function' && !isOpaque(actual)
      ? sourceOf(actual) === sourceOf(expected)
      : undefined,
};

/**
 * Notices `0 * s3.send(new DeleteCommand(input))`, where each command has closures of its own and so equals no other.
 */
function otherClosures(line: Interaction, call: MockCall): string | undefined {
  const given = line.inPlace && argumentsFor(line, call);
  if (!given || given.args.length !== line.args!.length) return undefined;
  const isAlike = tryAside(() => matchesValue(given.remembered, line.args, explaining(), SAME_SOURCE));
  return isAlike ? 'holds other functions, though of the same source. Name what matters: `like({ … })`' : undefined;
}

/** Warns if a `0 *` line held only for a reason that its author probably did not intend. */
export function warnOfNearMiss(line: Interaction, unclaimed: MockCall[]): void {
  for (const call of unclaimed) {
    const reason = otherLength(line, call) ?? otherName(line, call) ?? otherClosures(line, call);
    if (reason === undefined) continue;
    const { source } = siteOf(line.table, line.index);
    const args = call.remembered.map((value) => printShort(value, 30)).join(', ');
    const message = `\`${source}\` holds only because the call ${nameOf(call)}(${args}) ${reason}.`;
    return Scope.current()?.owner?.warn(message, placeOf(line.table, line.index));
  }
}
