import { relative, sep } from 'node:path';
import { readSource } from '../read.js';
import type { Located } from '../resolving/locate.js';
import { parametersOf } from '../resolving/queries.js';
import type { Exports } from './module-record.js';

const STYLES = /\.(?:css|pcss|postcss|sss|scss|sass|less|styl|stylus)$/i;
const IMAGES = /\.(?:a?png|jpe?g|jfif|pjpeg|pjp|jxl|gif|svg|ico|cur|webp|avif|bmp)$/i;
const OTHER_MEDIA = /\.(?:woff2?|eot|[ot]tf|mp[34]|m4a|webm|ogg|opus|wav|flac|aac|mov|vtt|webmanifest|pdf|txt)$/i;

const isMedia = (file: string): boolean => IMAGES.test(file) || OTHER_MEDIA.test(file);

export const isAsset = (file: string): boolean => STYLES.test(file) || isMedia(file);

/**
 * Stands in for a CSS module: `styles.button` is `'button'`. `toString` and the like stay, so that it can be printed.
 */
const classNames = (own: Exports): Exports =>
  new Proxy(own, {
    get: (target, key) => (typeof key === 'symbol' || key in target ? Reflect.get(target, key) : key),
  });

export const hasParameter = (suffix: string, name: string): boolean =>
  parametersOf(suffix).some((parameter) => parameter.split('=')[0] === name);

/** The exports of a file that a bundler would load, much as under Vite. `undefined` if there is no stand-in for it. */
export function assetExports({ file, suffix, publicUrl }: Located, root: string): Exports | undefined {
  const exporting = (value: unknown): Exports =>
    Object.defineProperty({ default: value }, '__esModule', { value: true });
  if (hasParameter(suffix, 'raw')) return exporting(readSource(file));
  if (hasParameter(suffix, 'url') || isMedia(file))
    return exporting(publicUrl ?? `/${relative(root, file).replaceAll(sep, '/')}`);
  if (!STYLES.test(file)) return undefined;
  const isModule = /\.module\.\w+$/.test(file) && !hasParameter(suffix, 'inline');
  return isModule ? classNames(exporting(classNames({}))) : exporting('');
}
