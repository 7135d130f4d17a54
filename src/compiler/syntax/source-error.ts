import type { Place } from '../../core/site.js';

/** A file that cannot be compiled, with the place. */
export class SourceError extends SyntaxError {
  readonly place: Place;

  /** The fault is a declaration directly after a label, which the engine would refuse without advice. */
  declare readonly isAboutLabel: boolean;

  constructor(message: string, place: Place, isAboutLabel = false) {
    super(message);
    // Not enumerable, so that it is not printed with the error.
    Object.defineProperty(this, 'isAboutLabel', { value: isAboutLabel });
    this.place = place;
    this.stack = `SyntaxError: ${message}\n    at ${place.file}:${place.line}:${place.column}`;
  }
}
