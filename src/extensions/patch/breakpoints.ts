// Hears of the calls of a function, whoever holds it, through a conditional breakpoint that never pauses.
import type { Debugger } from 'node:inspector';
import { shared } from '../../core/shared.js';
import { sourceOf } from '../../print/object-kind.js';
import { LINK, internalsOf, link, post, withIdOf } from './inspector.js';

/** Reading `this` or `arguments` can throw, as before `super()`. */
export type Listener = (self: () => unknown, args: () => IArguments) => void;

/** The watched functions that have one source text. */
interface Twins {
  number: number;
  listeners: Set<Listener>;
  /** Of their breakpoints. */
  ids: string[];
}

const bySource = shared('watched functions', () => new Map<string, Twins>());

/** A function's parameter list, if a parameter has a default. */
function parametersWithDefault(source: string): string | undefined {
  const start = source.indexOf('(');
  if (start < 0 || /^class\b|=>/.test(source.slice(0, start))) return undefined;
  let depth = 0;
  for (const { 0: token, index } of source.slice(start).matchAll(/[()]|(['"`])(?:\\.|(?!\1)[^\\])*\1/g)) {
    depth += token === '(' ? 1 : token === ')' ? -1 : 0;
    const list = depth === 0 ? source.slice(start, start + index + 1) : undefined;
    if (list) return list.includes('=') ? list : undefined;
  }
}

/** In `(a = f()) => …` the engine's own choice is `f()`, which a call with an argument never reaches. */
function startOfBody(objectId: string, parameters: string): Debugger.Location | undefined {
  const start: Debugger.Location | undefined = internalsOf(objectId).get('[[FunctionLocation]]')?.value;
  if (!start) return undefined;
  const lines = parameters.split('\n');
  const line = start.lineNumber + lines.length - 1;
  const column = lines.at(-1)!.length + (lines.length === 1 ? start.columnNumber! : 0);
  const { locations = [] } =
    post<Debugger.GetPossibleBreakpointsReturnType>('Debugger.getPossibleBreakpoints', {
      start,
      restrictToFunction: true,
    }) ?? {};
  return locations.find(
    ({ lineNumber, columnNumber = 0 }) => lineNumber > line || (lineNumber === line && columnNumber >= column),
  );
}

function setBreakpoint(callee: Function, condition: string): string | undefined {
  const parameters = parametersWithDefault(sourceOf(callee));
  return withIdOf(callee, (objectId) => {
    const location = parameters === undefined ? undefined : startOfBody(objectId, parameters);
    return location
      ? post<Debugger.SetBreakpointReturnType>('Debugger.setBreakpoint', { location, condition })
      : post<Debugger.SetBreakpointReturnType>('Debugger.setBreakpointOnFunctionCall', { objectId, condition });
  })?.breakpointId;
}

/**
 * Has the listener called at the start of the function, and of any other closure that was made from the same source.
 * Gives the function that ends this.
 */
export function onCall(callee: Function, listener: Listener): () => void {
  // The engine takes one breakpoint for each place, so closures of one source share theirs.
  const source = sourceOf(callee);
  const twins = bySource.get(source) ?? { number: ++link().count, listeners: new Set<Listener>(), ids: [] };
  const hear: Listener = (...call) => twins.listeners.forEach((each) => each(...call));
  bySource.set(source, twins);
  link().listeners.set(twins.number, hear);
  twins.listeners.add(listener);
  const id = setBreakpoint(callee, `void ${LINK}.listeners.get(${twins.number})(() => this, () => arguments)`);
  if (id) twins.ids.push(id);
  return () => {
    twins.listeners.delete(listener);
    if (twins.listeners.size > 0) return;
    for (const breakpointId of twins.ids) post('Debugger.removeBreakpoint', { breakpointId });
    bySource.delete(source);
    link().listeners.delete(twins.number);
  };
}
