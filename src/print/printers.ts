import { shared } from '../core/shared.js';
import type { Outline } from './outline.js';

interface Printers {
  /** For a DOM node, an HTTP response and the like, whose properties are their workings. */
  libraryObject?(object: object): Outline | string | undefined;
  /** Whether these are the exports of one of Node's own modules. */
  isBuiltInModule?(object: object): boolean;
}

/** Printers that are set by the entries that can afford them. A bundle with assertions has none. */
export const printers = shared('printers', (): Printers => ({}));
