import { shared } from '../core/shared.js';
import type { Outline } from './outline.js';

interface Printers {
  /** Prints a DOM node, an HTTP response or the like, whose own properties are internals and not its content. */
  libraryObject?(object: object): Outline | string | undefined;
  /** Whether these are the exports of one of Node's own modules. */
  isBuiltInModule?(object: object): boolean;
}

/** Optional printers. Every entry installs them except the one for bundles, which must stay small. */
export const printers = shared('printers', (): Printers => ({}));
