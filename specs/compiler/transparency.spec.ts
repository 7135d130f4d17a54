import fc from 'fast-check';
import { Specification, each, timeout } from 'tuvok';
import { compile } from '../../src/compiler/compile.js';
import { strip } from '../../src/compiler/strip.js';
import * as assertEntry from '../../src/entries/assert.js';
import * as runtime from '../../src/entries/internal-assert.js';
import { PLACES, WORLD, expressions } from './expressions.js';

const RUNS = Number(process.env.PROPERTY_RUNS ?? 120);
const SEED = Number(process.env.PROPERTY_SEED ?? 20261221);

const program = (members: string, call: string) => `'use strict';
  const { assert } = require('tuvok/assert');
  ${WORLD}
  class Host extends Base {
    name = 'host';
    #p = 1;
    #q() { return note('#q on ' + this.name, 0) }
    a = o;
    ${members.replaceAll('CALL', () => call)}
  }
  module.exports = { log, start: () => new Host().run(), state: () => [typeof x, typeof y, list.length, set.size] };`;

/** The result, the exception, and the order of side effects, in which each turn of the microtask queue is marked. */
async function observe(code: string) {
  const module = { exports: {} as any };
  new Function('require', 'module', code)((name: string) => (name === 'tuvok/assert' ? assertEntry : runtime), module);
  const { log, start, state } = module.exports;
  const ticks = (async () => {
    for (let tick = 0; tick < 40; tick++) log.push(await `tick ${tick}`);
  })();
  let ending;
  try {
    let result = start();
    if (result?.next) {
      const steps = result;
      let step = steps.next();
      while (!step.done) step = steps.next(log.push(`yielded ${typeof step.value}`) % 2);
      result = step.value;
    }
    ending = { result: await result };
  } catch (error) {
    ending = { threw: (error as Error).name, says: error instanceof RangeError ? error.message : undefined };
  }
  await ticks;
  return { ending, log, state: state() };
}

/** `assert()` runs in other people's production, so compiling it must change nothing but its message. */
@timeout(600_000)
export class TransparencySpec extends Specification {
  async 'compiled code does what plain code does, in #place'(members: string, suspension?: string) {
    given: 'any expression, with or without a message';
    const messages = fc.constantFrom(
      '',
      ", note('message', 'text')",
      ", ...[note('spread', 'text')], note('extra')",
      ',',
    );
    const styles = fc.constantFrom('diagram' as const, 'diagram' as const, 'none' as const);
    let compared = 0;

    when: 'it is run both ways';
    await fc.assert(
      fc.asyncProperty(expressions(suspension), messages, styles, async (expression, message, explain) => {
        const source = program(members, `assert((${expression})${message})`);
        const plain = await observe(strip(source, { filename: 'a.cts' })!.code);
        const compiled = await observe(compile(source, { filename: 'a.cts', explain }).code);
        compared += 1;
        assertEntry.assert(
          JSON.stringify(compiled) === JSON.stringify(plain),
          `${JSON.stringify(compiled)}\n${JSON.stringify(plain)}`,
        );
      }),
      { seed: SEED, numRuns: RUNS, includeErrorInReport: true },
    );

    then: compared === RUNS;

    where: [place, members, suspension = undefined] = each(PLACES);
  }
}
