import type { SourceMap } from '../../compiler/options.js';
import type { TransformOptions, Transformed } from './contract.js';

const INLINE_MAP = /\n?\/\/# sourceMappingURL=data:application\/json;(?:charset=[\w-]+;)?base64,([\w+/=]+)\s*$/;

/** A transformer may give its map as an object, as text, or inside the code. */
export function splitMap(result: Transformed): { code: string; map?: SourceMap } {
  const inline = INLINE_MAP.exec(result.code)?.[1];
  const given = result.map ?? (inline && Buffer.from(inline, 'base64').toString());
  const code = result.code.replace(INLINE_MAP, '');
  return given ? { code, map: (typeof given === 'string' ? JSON.parse(given) : given) as SourceMap } : { code };
}

/** Inlines the source map when Jest collects coverage. Only then do stacks still show the source's lines. */
export function forCoverage({ code, map }: Transformed, { instrument }: TransformOptions): Transformed {
  if (!instrument || !map) return { code, map };
  const encoded = Buffer.from(typeof map === 'string' ? map : JSON.stringify(map)).toString('base64');
  return { code: `${code}\n//# source${'MappingURL'}=data:application/json;base64,${encoded}`, map };
}
