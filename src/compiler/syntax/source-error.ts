import type { Place } from '../../core/site.js';

/** A file that cannot be compiled, with the place. */
export class SourceError extends SyntaxError {
  readonly place: Place;

  constructor(message: string, place: Place) {
    super(message);
    this.place = place;
    this.stack = `SyntaxError: ${message}\n    at ${place.file}:${place.line}:${place.column}`;
  }
}
