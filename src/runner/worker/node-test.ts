import { misuse } from '../../core/problems.js';

const DECLARERS = ['test', 'it', 'describe', 'suite', 'before', 'after', 'beforeEach', 'afterEach'];
const VARIANTS = ['skip', 'todo', 'only'];

function refusing(name: string): Function {
  const refuse = (): never =>
    misuse(
      `Tuvok would not hear of a failure in this ${name}() of node:test. Move it to a file of its own, or make it a feature.\n` +
        'To run both kinds in one file, use `node --import tuvok/register --test`.',
    );
  return Object.assign(refuse, Object.fromEntries(VARIANTS.map((variant) => [variant, () => refuse()])));
}

/** `node:test` with its mocks, but without its tests, whose verdicts would reach no report. */
export function nodeTestStandIn(): object {
  const standIn = Object.assign(refusing('test'), process.getBuiltinModule('node:test'));
  for (const name of [...DECLARERS, ...VARIANTS]) Reflect.set(standIn, name, refusing(name));
  return Object.assign(standIn, { default: standIn });
}
