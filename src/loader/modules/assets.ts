import { relative, sep } from 'node:path';
import { readSource } from '../read.js';
import type { Exports } from './module-record.js';

const STYLES = /\.(?:css|pcss|postcss|scss|sass|less|styl|stylus)$/i;
const MEDIA =
  /\.(?:a?png|jpe?g|gif|svg|ico|webp|avif|bmp|woff2?|eot|[ot]tf|mp[34]|webm|ogg|wav|flac|aac|mov|pdf|txt)$/i;

export const isAsset = (file: string): boolean => STYLES.test(file) || MEDIA.test(file);

/**
 * Stands in for a CSS module: `styles.button` is `'button'`. `toString` and the like stay, so that it can be printed.
 */
const classNames = (own: Exports): Exports =>
  new Proxy(own, {
    get: (target, key) => (typeof key === 'symbol' || key in target ? Reflect.get(target, key) : key),
  });

/** The exports of a file that a bundler would load, much as under Vite. `undefined` if there is no stand-in for it. */
export function assetExports(file: string, suffix: string, root: string): Exports | undefined {
  const query = new URLSearchParams(suffix);
  const exporting = (value: unknown): Exports => ({ __esModule: true, default: value });
  if (query.has('raw')) return exporting(readSource(file));
  if (query.has('url') || MEDIA.test(file)) return exporting(`/${relative(root, file).replaceAll(sep, '/')}`);
  if (!STYLES.test(file)) return undefined;
  return /\.module\.\w+$/.test(file) && !query.has('inline') ? classNames(exporting(classNames({}))) : exporting('');
}
