import { createRequire } from 'node:module';
import type { TransformFailure, TransformOptions } from 'esbuild';
import { MagicString } from 'magic-string';
import { Pipeline, edited } from '../maps.js';
import type { Rewritten, SourceMap } from '../options.js';
import { languageOf } from '../syntax/parse.js';
import { SourceError } from '../syntax/source-error.js';
import type { StripOptions } from './options.js';
import type { ClassNode } from './survey.js';

const JSX = { classic: 'react', automatic: 'react-jsx', development: 'react-jsxdev' } as const;

function settingsFor(options: StripOptions): TransformOptions {
  const { experimentalDecorators, verbatimModuleSyntax, jsxFactory, jsxFragmentFactory, jsxImportSource } = options;
  const compilerOptions = {
    ...{ experimentalDecorators, verbatimModuleSyntax, jsxFactory, jsxFragmentFactory, jsxImportSource },
    useDefineForClassFields: options.useDefineForClassFields ?? true,
    jsx: JSX[options.jsx ?? 'automatic'],
  };
  return {
    loader: languageOf(options.filename),
    sourcefile: options.filename,
    target: 'node20.19',
    supported: { 'import-attributes': true },
    charset: 'utf8',
    legalComments: 'inline',
    sourcemap: 'external',
    sourcesContent: false,
    logLevel: 'silent',
    tsconfigRaw: { compilerOptions },
  };
}

/**
 * esbuild may rename a decorated class `A` to `_A`, and this restores its name. The option `keepNames` would too, but
 * adds a call to every function.
 */
function pinNames(source: string, classes: Iterable<ClassNode>, filename: string): Rewritten {
  const editor = new MagicString(source);
  for (const { id, body } of classes) {
    if (!id) continue;
    const pin = `({}).constructor.defineProperty(this, 'name', { value: '${id.name}' })`;
    editor.appendLeft(body.start + 1, `static { if (this.name === '_${id.name}') ${pin}; }`);
  }
  return edited(editor, filename);
}

function transform(source: string, options: StripOptions): Rewritten {
  const esbuild = createRequire(import.meta.url)('esbuild') as typeof import('esbuild');
  try {
    const { code, map } = esbuild.transformSync(source, settingsFor(options));
    return { code, map: () => JSON.parse(map) as SourceMap };
  } catch (error) {
    const { text, location } = (error as Partial<TransformFailure>).errors?.[0] ?? {};
    if (!text || !location) throw error;
    const column = Buffer.from(location.lineText).subarray(0, location.column).toString().length + 1;
    throw new SourceError(text, { file: options.filename, line: location.line, column });
  }
}

export function stripWithEsbuild(source: string, options: StripOptions, decorated: Iterable<ClassNode>): Rewritten {
  const pipeline = new Pipeline(source, options.filename);
  pipeline.apply((code) => pinNames(code, decorated, options.filename));
  pipeline.apply((code) => transform(code, options));
  return pipeline.result();
}
