import { explainCheck } from '../assert/explanation.js';
import { withHeading } from '../assert/failed-check.js';
import { interruptions } from '../assert/interrupted.js';
import { type Explanation, type Problem, problems } from '../core/problems.js';
import type { Place } from '../core/site.js';
import { joinLines } from '../core/text.js';
import { isError, isObject } from '../core/values.js';
import type { Failure } from '../model/report.js';
import { collectFormatErrors } from '../print/own-text.js';
import { pluginFailure } from '../print/plugin-failures.js';
import { describeThrown } from './describe-thrown.js';
import { isAssertionFailure } from './condition.js';
import type { Raised } from './scope.js';
import { type StackStyle, framesOf, originOf } from './stack.js';

interface FailureOptions {
  stack?: StackStyle;
  /** The place, if the error names none. */
  fallback?: Place;
  raised?: Raised;
}

/** Explains an error that Tuvok did not make: first the values of the check that it interrupted, then the error. */
function foreignProblem(error: unknown, raised: Raised | undefined): Problem {
  const evaluation = raised?.evaluation ?? (isObject(error) ? interruptions.get(error) : undefined);
  const described = describeThrown(error);
  const kind = isAssertionFailure(error) ? 'condition' : 'exception';
  if (!evaluation?.site.terms.length) return { kind, explanation: { text: described, spans: [] } };
  const diagram = explainCheck(evaluation, { threw: true });
  const explanation: Explanation = { ...diagram, text: `${diagram.text}\n\n${described}` };
  const { file, line, column } = evaluation.site;
  return { kind, explanation, place: kind === 'exception' ? { file, line, column } : undefined };
}

function ownPlace(error: unknown): Place | undefined {
  const place = isError(error) ? (error as { place?: Partial<Place> }).place : undefined;
  return typeof place?.file === 'string' && typeof place.line === 'number' ? (place as Place) : undefined;
}

function stackOf(error: unknown, problem: Problem, style: StackStyle | undefined): string[] {
  if (style === 'none') return [];
  const frames = framesOf(problem.cause ?? error, style);
  const { place, kind } = problem;
  const [top] = frames;
  // A check fails in generated code, whose position is only near the condition's. The top frame is given the exact
  // place.
  const isGenerated =
    kind !== 'exception' &&
    !problem.cause &&
    place &&
    top?.place?.file === place.file &&
    (top.place.line === place.line || problem.isClaimable === false);
  if (isGenerated) top.text = top.text.replace(/:\d+:\d+(\)?)$/, `:${place.line}:${place.column}$1`);
  return frames.map((frame) => frame.text);
}

/** Converts anything that was thrown or recorded into a report's `Failure`. Its paths are absolute. */
export function toFailure(error: unknown, { stack, fallback, raised }: FailureOptions = {}): Failure {
  const [problem, formatErrors] = collectFormatErrors(
    () => (isObject(error) && problems.get(error)) || foreignProblem(error, raised),
  );
  const { text, spans, ...details } = withHeading(raised?.headings.join('\n'), problem.explanation);
  const place = problem.place ?? ownPlace(error) ?? originOf(error) ?? raised?.place ?? fallback;
  const { file, line, column } = place ?? { file: '', line: 0, column: 0 };
  const failure: Failure = { kind: problem.kind, message: text, file, line, column, ...details };
  for (const thrown of formatErrors) failure.message += `\n\n${joinLines([pluginFailure('format', thrown)]).text}`;
  if (spans.length > 0) failure.spans = spans;
  failure.stack = stackOf(error, problem, stack);
  if (raised?.context.length) failure.context = raised.context;
  if (raised?.block !== undefined) failure.block = raised.block;
  if (raised?.locals) failure.locals = raised.locals;
  return failure;
}
