// The values behind a failure, for notes that depend on what went wrong and not on how the message words it.
import { drawnTerms, operandsOf } from '../assert/explanation/reading.js';
import { interruptions } from '../assert/interrupted.js';
import { isOpaque } from '../core/opaque.js';
import { problems } from '../core/problems.js';
import { shared } from '../core/shared.js';
import type { Evaluation, EveryProbe } from '../core/site.js';
import { attempt, isError, isObject } from '../core/values.js';
import { shapeOf } from '../print/print.js';
import type { Raised } from './scope.js';

const MOST_VALUES = 5000;

const subjects = shared('failure subjects', () => new WeakMap<object, unknown>());

/**
 * Notes the value that a failure is about, where no check recorded it: the message of `fail()`, say. Returns the error.
 */
export function withSubject(error: Error, value: unknown): Error {
  subjects.set(error, value);
  return error;
}

/** What a check's diagram shows, including the diagram of the `every` callback that refused an item. */
function recordedValues(evaluation: Evaluation | undefined): unknown[] {
  if (!evaluation) return [];
  return drawnTerms(evaluation).flatMap((term) => {
    const probe =
      term.operator === 'every' ? (operandsOf(evaluation, term)[1]?.value as EveryProbe | undefined) : undefined;
    return [term.shown, ...recordedValues(probe?.refused?.callback)];
  });
}

function rootsOf({ error, evaluation }: Raised): unknown[] {
  if (!isObject(error)) return [error, ...recordedValues(evaluation)];
  const problem = problems.get(error);
  if (!problem) return [error, ...recordedValues(interruptions.get(error))];
  // The error is Tuvok's own, so its message is not among the values.
  return [
    ...recordedValues(problem.evaluation),
    ...(problem.cause ? [problem.cause] : []),
    ...(subjects.has(error) ? [subjects.get(error)] : []),
  ];
}

/** One level of an object as the printer sees it, which runs no getter and calls no mock. */
function partsOf(object: object): unknown[] {
  if (isError(object)) {
    const fields = Object.entries(Object.getOwnPropertyDescriptors(object)).filter(([key]) => key !== 'stack');
    // Libraries leave fields such as `code` undefined, which says nothing about the failure.
    return [object.message, ...fields.map(([, { value }]) => value).filter((value) => value !== undefined)];
  }
  const shape = shapeOf(object);
  if (typeof shape === 'string') return [shape];
  const parts: unknown[] = [];
  for (const [entry] of shape.entries()) {
    for (const part of entry) if (typeof part !== 'string') parts.push(part[0]);
    if (parts.length > MOST_VALUES) break;
  }
  return parts;
}

/** What was thrown and what the failed check recorded, with the values inside them, breadth first and up to a bound. */
export function valuesBehind(raised: Raised): unknown[] {
  const found = new Set(rootsOf(raised));
  for (const value of found) {
    if (found.size > MOST_VALUES) break;
    if (typeof value !== 'object' || !value || isOpaque(value)) continue;
    for (const part of attempt(() => partsOf(value)) ?? []) found.add(part);
  }
  return [...found];
}
