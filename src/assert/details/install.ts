import { libraryObject } from '../../print/library-objects.js';
import { printers } from '../../print/printers.js';
import { details } from '../explanation/details.js';
import { cutSubjects } from './cut-subjects.js';
import { moreReasons } from './reasons.js';

export function installDetails(): void {
  printers.libraryObject ??= libraryObject;
  details.reasons ??= moreReasons;
  details.cutSubjects ??= cutSubjects;
}
