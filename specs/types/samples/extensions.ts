// Never run: types.spec.ts has tsc check it.
/* oxlint-disable no-unused-labels, no-unused-expressions -- the preset allows blocks only in spec files */
import { Specification, autoCleanup, defineDirective, each, fixture, generated, pending, skip, table } from 'tuvok';
import type { AttemptContext, Config, Extension, FileContext, Outcome, SpecContext, TestContext } from 'tuvok';

const port = fixture(() => 8080, { scope: 'worker', timeout: 1000 });
const server = fixture(async () => autoCleanup({ port: port(), close() {} }));
// @ts-expect-error: there is no such scope
fixture(() => 1, { scope: 'session' });
// @ts-expect-error: a fixture's function gets no arguments
fixture((use: () => void) => use());

const repeat = defineDirective('repeat', (times: number) => ({
  async aroundTest(test, proceed) {
    if (test.tags.includes('slow') || test.row?.variables.n === 0) return test.skip('too slow');
    let outcome = await proceed();
    while (--times > 0 && outcome.status === 'passed') outcome = await proceed();
    return outcome;
  },
}));
const traced = defineDirective('traced', () => ({ aroundAttempt: (_attempt, proceed) => proceed() }));
// @ts-expect-error: aroundTest must give an outcome
defineDirective('lost', () => ({ aroundTest: async (_test, proceed) => void (await proceed()) }));
// @ts-expect-error: there is no such hook
defineDirective('misspelt', () => ({ aroundEach() {} }));

class Everywhere implements Extension {
  aroundFile = (_file: FileContext, proceed: () => Promise<void>) => proceed();
  aroundSpec = (_spec: SpecContext, proceed: () => Promise<void>) => proceed();
  aroundTest = (_test: TestContext, proceed: () => Promise<Outcome>) => proceed();
  aroundAttempt = (_attempt: AttemptContext, proceed: () => Promise<void>) => proceed();
}

export const config: Config = {
  extensions: [new Everywhere()],
  globalSetup: './start.ts',
  stack: 'full',
  shard: '1/2',
};
// @ts-expect-error: there is no such style
export const wrongValue: Config = { stack: 'long' };
// @ts-expect-error: there is no such key
export const wrongKey: Config = { globalSetUp: [] };

declare const numbers: { generate(random: object, bias: number | undefined): { value: number } };

@traced
export class ExtendedSpec extends Specification {
  @repeat(3)
  @traced
  async 'has the types of its fixtures'() {
    expect: (await server()).port.toFixed() === port().toFixed();
    // @ts-expect-error: it must be awaited
    server().port;
  }

  // @ts-expect-error: it takes a number
  @repeat('3')
  'has the type of its arbitrary'(n: number, text: string) {
    expect: text.length > n;

    where: n = generated(numbers, { runs: 10 });
    // @ts-expect-error: these are numbers
    text = generated(numbers);
    // @ts-expect-error: a list is no arbitrary
    n = generated([1]);
  }

  // @ts-expect-error: it needs its argument
  @repeat
  'has rows with directives'(a: number, b: number) {
    expect: a < b;

    where: table`
      a
      1 ${pending('why')}
    `;
    b = each([2]);
    if (a > b) skip('why');
  }
}
