// Never run: types.spec.ts has tsc check it.
/* oxlint-disable no-unused-labels, no-unused-expressions -- the preset allows blocks only in spec files */
import { type Config, Specification, jestMatchers } from 'tuvok';

const { toBeAtLeast } = jestMatchers({
  toBeAtLeast: (actual: number, least: number) => ({ pass: actual >= least, message: () => '' }),
});

export class AdaptedSpec extends Specification {
  'takes the arguments after the value'() {
    expect: Math.abs(2) === toBeAtLeast(1);
    // @ts-expect-error: the least is a number
    Math.abs(2) !== toBeAtLeast('3');
  }
}

export const config: Config = {
  env: { NODE_ENV: 'test', PORT: 80, CI: undefined },
  alias: [{ find: /^~/, replacement: './src' }],
  define: { __DEV__: true },
  coverage: { include: ['src'], thresholds: { lines: 80 } },
  projects: ['packages/*', { name: 'web', root: 'web', environment: 'jsdom' }],
};
// @ts-expect-error: there is no such environment
export const unknown: Config = { environment: 'browser' };
// @ts-expect-error: a project needs a name
export const nameless: Config = { projects: [{ root: 'web' }] };
// @ts-expect-error: the workers are those of the whole run
export const stray: Config = { projects: [{ name: 'web', workers: 1 }] };
