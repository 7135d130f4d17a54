import { chooseLevel } from '../../compiler/choices.js';
import { isCodeName, isWorthParsingForHost, mayDeclareTests } from '../../compiler/spec-code/quick-look.js';
import { isTypeScript } from '../../compiler/stripping/options.js';
import { isInstalled } from '../../core/installed.js';
import { cacheFolder } from '../../loader/cache/folder.js';
import { CodeCache } from '../../loader/cache/code-cache.js';
import { isOwnBundle, requireOwn } from '../../loader/own-package.js';
import { Resolver } from '../../loader/resolving/resolver.js';
import { mayBeTest } from '../files.js';
import type { NodeOptions, Outline } from './compile-for-node.js';

type Compiler = typeof import('./compile-for-node.js');

/** Whether a file has types or JSX, which Node cannot run. */
export const needsStripping = (file: string): boolean => isTypeScript(file) || file.endsWith('.jsx');

/** The project's files under `tuvok/register`: which they are, and their compiled code. */
export class Sources {
  readonly resolver = new Resolver();
  private readonly root = process.cwd();
  private readonly level = chooseLevel(undefined);
  private readonly isUnderTest = 'NODE_TEST_CONTEXT' in process.env || /[\\/]_?mocha\b/.test(process.argv[1] ?? '');
  private cache: CodeCache | undefined;

  owns(file: string): boolean {
    return isCodeName(file) && !isInstalled(file, this.root) && !isOwnBundle(file);
  }

  /** Whether the file's extension or its package makes it an ES module. */
  isModule(file: string): boolean {
    return this.resolver.packages.isModule(file);
  }

  /** `undefined` if Node is to run the source as it is. */
  compile(file: string, source: string, target: NodeOptions['target']): string | undefined {
    const isEntry = file === process.argv[1];
    const isTest = mayBeTest(this.root, file) || (isEntry && process.env.NODE_TEST_CONTEXT !== undefined);
    const isTyped = needsStripping(file);
    const isPlain = !isTyped && target !== 'commonjs' && !isTest && !isEntry;
    if (isPlain && !isWorthParsingForHost(source, file, false) && !mayDeclareTests(source)) return undefined;
    const emit = isTyped ? this.resolver.tsconfigs.for(file)?.emit : undefined;
    const options = {
      file,
      target,
      isModule: this.isModule(file),
      mayBeTest: isTest,
      isEntry,
      isUnderTest: this.isUnderTest,
      level: this.level,
      emit,
    };
    return this.cached(options, source, (compiler) => compiler.compileForNode(source, options) ?? '') || undefined;
  }

  outline(file: string, source: string): Outline {
    return JSON.parse(this.cached({ file }, source, (compiler) => JSON.stringify(compiler.outlineOf(source, file))));
  }

  /** The compiler is loaded only for a file that the cache does not have. */
  private cached(options: object, source: string, make: (compiler: Compiler) => string): string {
    const isFirst = !this.cache;
    const cache = (this.cache ??= new CodeCache(cacheFolder(this.root)));
    const key = `register${JSON.stringify(options)}`;
    const known = cache.read(key, source);
    if (known) return known.code;
    const code = make(requireOwn<Compiler>('#host-compiler'));
    if (isFirst) cache.prune();
    cache.write(key, source, { code });
    return code;
  }
}
