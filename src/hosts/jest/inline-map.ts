import type { TransformOptions, Transformed } from './contract.js';

/** When Jest adds coverage counters, only a map inside the code keeps the stacks on the source's lines. */
export function forCoverage({ code, map }: Transformed, { instrument }: TransformOptions): Transformed {
  if (!instrument || !map) return { code, map };
  const encoded = Buffer.from(typeof map === 'string' ? map : JSON.stringify(map)).toString('base64');
  return { code: `${code}\n//# source${'MappingURL'}=data:application/json;base64,${encoded}`, map };
}
