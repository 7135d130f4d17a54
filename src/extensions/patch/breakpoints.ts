// Hears of the calls of a function, whoever holds it, through a conditional breakpoint that never pauses.
import type { Debugger, Runtime, Session } from 'node:inspector';
import { attempt, sourceOf } from '../../print/object-kind.js';

/** Reading `this` or `arguments` can throw, as before `super()`. */
export type Listener = (self: () => unknown, args: () => IArguments) => void;

const HOOK = 'tuvok.breakpoints';

/** The watched functions that have one source text. */
interface Twins {
  number: number;
  listeners: Set<Listener>;
  /** Of their breakpoints. */
  ids: string[];
}

interface State {
  /** None where Node has no inspector. */
  session: Session | undefined;
  bySource: Map<string, Twins>;
  byNumber: Map<number, Twins>;
  count: number;
  /** The function that the inspector is to find. */
  handed?: Function;
  hear(number: number, ...call: Parameters<Listener>): void;
}

function connect(): Session {
  const session = new (process.getBuiltinModule('node:inspector').Session)();
  session.connect();
  session.post('Debugger.enable', { maxScriptsCacheSize: 0 } as object);
  return session;
}

function createState(): State {
  const byNumber = new Map<number, Twins>();
  const hear: State['hear'] = (number, self, args) =>
    byNumber.get(number)?.listeners.forEach((each) => each(self, args));
  return { session: attempt(connect), bySource: new Map(), byNumber, count: 0, hear };
}

/**
 * The inspector evaluates in Node's main context, and a condition in its function's. Under Jest they differ. The
 * property is fixed, so that it stays when globals are restored.
 */
function stateOfProcess(): State {
  const [key, main] = [Symbol.for(HOOK), process.getBuiltinModule('node:vm').runInThisContext('globalThis')];
  if (!main[key]) Object.defineProperty(main, key, { value: createState() });
  if (!(key in globalThis)) Object.defineProperty(globalThis, key, { value: main[key] });
  return main[key];
}

let state: State;

/** A session in this thread answers at once. */
function post<Result>(method: string, parameters?: object): Result | undefined {
  let answer: unknown;
  state.session!.post(method, parameters, (_error, result) => (answer = result));
  return answer as Result | undefined;
}

const STATE = `globalThis[Symbol.for('${HOOK}')]`;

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
  const { internalProperties = [] } =
    post<Runtime.GetPropertiesReturnType>('Runtime.getProperties', { objectId, ownProperties: true }) ?? {};
  const start: Debugger.Location | undefined = internalProperties.find(({ name }) => name === '[[FunctionLocation]]')
    ?.value?.value;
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
  state.handed = callee;
  const { objectId } =
    post<Runtime.EvaluateReturnType>('Runtime.evaluate', { expression: `${STATE}.handed` })?.result ?? {};
  state.handed = undefined;
  if (!objectId) return undefined;
  const parameters = parametersWithDefault(sourceOf(callee));
  const location = parameters === undefined ? undefined : startOfBody(objectId, parameters);
  const made = location
    ? post<Debugger.SetBreakpointReturnType>('Debugger.setBreakpoint', { location, condition })
    : post<Debugger.SetBreakpointReturnType>('Debugger.setBreakpointOnFunctionCall', { objectId, condition });
  post('Runtime.releaseObject', { objectId });
  return made?.breakpointId;
}

/**
 * Has the listener called at the start of the function, and of any other closure that was made from the same source.
 * Gives the function that ends this.
 */
export function onCall(callee: Function, listener: Listener): () => void {
  if (!(state ??= stateOfProcess()).session) return () => {};
  // The engine takes one breakpoint for each place, so closures of one source share theirs.
  const source = sourceOf(callee);
  const twins = state.bySource.get(source) ?? { number: ++state.count, listeners: new Set<Listener>(), ids: [] };
  state.bySource.set(source, twins);
  state.byNumber.set(twins.number, twins);
  twins.listeners.add(listener);
  const id = setBreakpoint(callee, `void ${STATE}.hear(${twins.number}, () => this, () => arguments)`);
  if (id) twins.ids.push(id);
  return () => {
    twins.listeners.delete(listener);
    if (twins.listeners.size > 0) return;
    for (const breakpointId of twins.ids) post('Debugger.removeBreakpoint', { breakpointId });
    state.bySource.delete(source);
    state.byNumber.delete(twins.number);
  };
}
