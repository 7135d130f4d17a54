import type { Compilation } from '../compilation.js';
import type { CallNode } from '../syntax/tree.js';
import { holderOf } from './mocks.js';

/** Tells a new fixture the name of the variable that holds it, for messages. */
export function nameFixture(compilation: Compilation, call: CallNode): void {
  const name = holderOf(call)?.name;
  if (name) compilation.edits.wrap(call, `${compilation.runtime('namedFixture')}(${JSON.stringify(name)},`, ')');
}
