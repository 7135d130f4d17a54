import { createRequire } from 'node:module';
import { join } from 'node:path';
import { compose } from '../../compiler/maps.js';
import type { Rewritten } from '../../compiler/options.js';
import { isTypeScript } from '../../compiler/stripping/options.js';
import { withoutTypeCheck } from '../files.js';
import type { JestOptions, TransformOptions, Transformed, Transformer } from './contract.js';
import { forCoverage, splitMap } from './inline-map.js';

type Prepare = (source: string, file: string, options: TransformOptions) => Rewritten | undefined;
type AddStatements = (source: string, file: string, options: TransformOptions, result: Transformed) => Transformed;
type Key = (source: string, file: string, options: TransformOptions, inner: string | undefined) => string;
type Step = NonNullable<Transformer['processAsync']>;
type Factory = Transformer & { createTransformer?(options: unknown): Transformer };

const RUNTIME = 'tuvok/internal/';
const USE_ALONE = 'Its conditions would check nothing. Use tuvok/jest alone for this file.';

/**
 * Resolves a transformer from the project, or else from Jest. Under a strict package manager, only Jest can see
 * babel-jest.
 */
function resolveFrom(root: string, name: string): string {
  const specifier = name.replace('<rootDir>', root);
  const fromProject = createRequire(join(root, 'package.json'));
  try {
    return fromProject.resolve(specifier);
  } catch {
    try {
      const jest = ['jest', 'jest-cli', 'jest-config'].reduce(
        (from, next) => createRequire(from.resolve(next)),
        fromProject,
      );
      return jest.resolve(specifier);
    } catch {
      throw new Error(`tuvok/jest cannot find the transformer "${name}" from ${root}. Install it, or mend its name.`);
    }
  }
}

function load(root: string, name: string, options: object): Transformer {
  const path = resolveFrom(root, name);
  const exported = createRequire(path)(path) as Factory & { default?: Factory };
  const factory = exported.default ?? exported;
  const transformer = factory.createTransformer?.(options) ?? factory;
  if (!transformer.process && !transformer.processAsync)
    throw new TypeError(`tuvok/jest cannot wrap "${name}": it has no process() method, or is made asynchronously.`);
  return transformer;
}

/** Composes the transformer's source map with Tuvok's, so that it points into the original source. */
function combine(source: string, file: string, first: Rewritten, result: Transformed): Transformed {
  const { code, map } = splitMap(result);
  if (!map) return { code, map: first.map() };
  return { code, map: compose(source, file, [first, { code, map: () => map }]).map() };
}

/** A transformer that hands what Tuvok has rewritten to the project's own. */
export function wrap(
  given: NonNullable<JestOptions['transformer']>,
  prepare: Prepare,
  frame: AddStatements,
  key: Key,
): Transformer {
  const [name, settings = {}] = Array.isArray(given) ? given : [given];
  if (typeof name !== 'string')
    throw new TypeError('The transformer for tuvok/jest is a name, or a name and its options: ["ts-jest", { … }].');
  let loaded: Transformer | undefined;
  const inner = ({ config }: TransformOptions): Transformer => (loaded ??= load(config.rootDir, name, settings));
  // The inner transformer must add no coverage counters. Jest adds them afterwards, using the composed map.
  const passed = (options: TransformOptions): TransformOptions => ({
    ...options,
    instrument: false,
    transformerConfig: settings,
  });
  function run(
    source: string,
    file: string,
    options: TransformOptions,
    step: Step,
  ): Transformed | Promise<Transformed> {
    const transform = (code: string): ReturnType<Step> => step.call(inner(options), code, file, passed(options));
    const prepared = prepare(source, file, options);
    if (!prepared) return transform(source);
    const first = isTypeScript(file) ? withoutTypeCheck(prepared) : prepared;
    // On its first call for a file, ts-jest reads the disk and ignores the code that it is given. So it is first called
    // with the original source, which also checks the types.
    if (name.includes('ts-jest')) inner(options).process!(source, file, passed(options));
    const finish = (result: Transformed): Transformed => {
      if (first.code.includes(RUNTIME) && !result.code.includes(RUNTIME))
        throw new Error(`"${name}" did not transform the code that tuvok/jest gave it for ${file}. ${USE_ALONE}`);
      return forCoverage(combine(source, file, first, result), options);
    };
    const result = transform(first.code);
    return 'code' in result ? finish(result) : result.then(finish);
  }

  return {
    process(source, file, options) {
      const { process } = inner(options);
      if (!process) throw new TypeError(`"${name}" is asynchronous, so it cannot transform CommonJS.`);
      return frame(source, file, options, run(source, file, options, process) as Transformed);
    },
    async processAsync(source, file, options) {
      const { process, processAsync = process! } = inner(options);
      return frame(source, file, options, await run(source, file, options, processAsync));
    },
    getCacheKey: (source, file, options) =>
      key(source, file, options, inner(options).getCacheKey?.(source, file, passed(options))),
    async getCacheKeyAsync(source, file, options) {
      const transformer = inner(options);
      const own = transformer.getCacheKeyAsync ?? transformer.getCacheKey;
      return key(source, file, options, await own?.call(transformer, source, file, passed(options)));
    },
  };
}
