// The one session with Node's inspector that watches functions.
import type { Runtime, Session } from 'node:inspector';
import { attempt } from '../../core/values.js';

interface Link {
  /** None where Node has no inspector. */
  session: Session | undefined;
  /** A value on its way to or from the inspector. */
  handed?: unknown;
  /** What breakpoints' conditions call, by number. */
  listeners: Map<number, (...args: never[]) => void>;
  count: number;
}

/**
 * The global by which evaluated code finds the link. It cannot use `Symbol.for`: a module may have its own `Symbol`.
 */
export const LINK = '__tuvokInspector';

function connect(): Session {
  const session = new (process.getBuiltinModule('node:inspector').Session)();
  session.connect();
  session.post('Debugger.enable', { maxScriptsCacheSize: 0 } as object);
  return session;
}

let known: Link | undefined;

/**
 * The inspector evaluates in Node's main context, and a condition in its function's. Under Jest they differ. The
 * property is fixed, so that it stays when globals are restored.
 */
export function link(): Link {
  if (known) return known;
  const main = process.getBuiltinModule('node:vm').runInThisContext('globalThis');
  if (!main[LINK])
    Object.defineProperty(main, LINK, {
      value: { session: attempt(connect), listeners: new Map(), count: 0 },
      configurable: false,
    });
  if (!(LINK in globalThis)) Object.defineProperty(globalThis, LINK, { value: main[LINK] });
  return (known = main[LINK]);
}

/** A session in this thread answers at once. */
export function post<Result>(method: string, parameters?: object): Result | undefined {
  let answer: unknown;
  link().session?.post(method, parameters, (_error, result) => (answer = result));
  return answer as Result | undefined;
}

/** Calls `work` with the inspector's id for the function. */
export function withIdOf<T>(callee: Function, work: (objectId: string) => T): T | undefined {
  link().handed = callee;
  const found = post<Runtime.EvaluateReturnType>('Runtime.evaluate', {
    expression: `${LINK}.handed`,
    objectGroup: LINK,
  });
  try {
    return found?.result.objectId === undefined ? undefined : work(found.result.objectId);
  } finally {
    link().handed = undefined;
    post('Runtime.releaseObjectGroup', { objectGroup: LINK });
  }
}

/** By names such as `[[TargetFunction]]`. */
export function internalsOf(objectId: string): Map<string, Runtime.RemoteObject | undefined> {
  const found = post<Runtime.GetPropertiesReturnType>('Runtime.getProperties', { objectId, ownProperties: true });
  return new Map(found?.internalProperties?.map(({ name, value }) => [name, value]));
}

export function valueOf(remote: Runtime.RemoteObject | undefined): unknown {
  if (!remote?.objectId) return remote?.value;
  post('Runtime.callFunctionOn', {
    objectId: remote.objectId,
    functionDeclaration: `function () { ${LINK}.handed = this; }`,
  });
  return link().handed;
}
