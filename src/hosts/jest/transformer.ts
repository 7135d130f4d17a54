import { createHash } from 'node:crypto';
import { isCodeName } from '../../compiler/spec-code/quick-look.js';
import { type HostOptions, instrumentForHost } from '../../compiler/for-host.js';
import { Pipeline } from '../../compiler/maps.js';
import { toCommonJs } from '../../compiler/modules/commonjs.js';
import { withTypePlaceholders } from '../../compiler/modules/placeholders.js';
import type { Rewritten } from '../../compiler/options.js';
import { strip } from '../../compiler/strip.js';
import { SourceError } from '../../compiler/syntax/source-error.js';
import { isInstalled } from '../../core/installed.js';
import { BUILD } from '../../loader/cache/code-cache.js';
import { isOwnBundle } from '../../loader/own-package.js';
import { Resolver } from '../../loader/resolving/resolver.js';
import { mayBeTest } from '../files.js';
import { type CommonOptions, readOptions } from '../options.js';
import type { JestOptions, TransformOptions, Transformed, Transformer } from './contract.js';
import { withFirstAndLastStatements } from './first-and-last-statements.js';
import { mockHoisting } from './hoisting.js';
import { forCoverage } from './inline-map.js';
import { wrap } from './wrap.js';

/** `undefined` for a file that is not the project's. */
function hostOptions(file: string, options: TransformOptions, common: CommonOptions): HostOptions | undefined {
  const { config, supportsStaticESM: canWait } = options;
  if (!isCodeName(file) || isOwnBundle(file) || isInstalled(file, config.rootDir)) return undefined;
  const place = { filename: file, path: file, mayBeTest: mayBeTest(config.rootDir, file) };
  return { ...common, ...place, runner: 'jest', canWait, format: canWait ? 'import' : 'require' };
}

const hashOf = (parts: unknown[]): string => createHash('sha1').update(JSON.stringify(parts)).digest('hex');

function keyParts(source: string, file: string, options: TransformOptions, common: CommonOptions): unknown[] {
  return [BUILD, source, file, common, options.configString, options.instrument, options.supportsStaticESM];
}

function standalone(common: CommonOptions): Transformer {
  const { tsconfigs } = new Resolver();

  function transform(source: string, file: string, options: TransformOptions): Transformed {
    if (!isCodeName(file) || isOwnBundle(file)) return { code: source };
    const module = options.supportsStaticESM;
    const forHost = hostOptions(file, options, common);
    const pipeline = new Pipeline(source, file);
    if (forHost) pipeline.apply((code) => instrumentForHost(code, forHost));
    pipeline.apply((code) => {
      const stripped = strip(code, { ...tsconfigs.for(file)?.emit, filename: file, module });
      return stripped && module ? withTypePlaceholders(code, stripped, file) : stripped;
    });
    if (!module) pipeline.apply((code) => toCommonJs(code, { filename: file, hoist: mockHoisting() }));
    const { code, map } = pipeline.result();
    return withFirstAndLastStatements(
      source,
      code === source ? { code } : forCoverage({ code, map: map() }, options),
      options,
      forHost,
    );
  }

  return {
    process: transform,
    getCacheKey: (source, file, options) =>
      hashOf([...keyParts(source, file, options, common), tsconfigs.for(file)?.emit]),
  };
}

export function createTransformer(given: JestOptions = {}): Transformer {
  const common = readOptions('tuvok/jest', given, ['transformer']);
  if (given.transformer === undefined) return standalone(common);

  function prepare(source: string, file: string, options: TransformOptions): Rewritten | undefined {
    const forHost = hostOptions(file, options, common);
    try {
      return forHost && instrumentForHost(source, forHost);
    } catch (error) {
      // The project's transformer will report the syntax error, unless it understands that syntax.
      if (error instanceof SourceError) return undefined;
      throw error;
    }
  }
  const frame = (source: string, file: string, options: TransformOptions, result: Transformed): Transformed =>
    isOwnBundle(file)
      ? result
      : withFirstAndLastStatements(source, result, options, hostOptions(file, options, common));
  return wrap(given.transformer, prepare, frame, (source, file, options, inner) =>
    hashOf([...keyParts(source, file, options, common), inner]),
  );
}
