// The one session with Node's inspector that watches functions.
import type { Runtime, Session } from 'node:inspector';
import { attempt } from '../../print/object-kind.js';

const KEY = 'tuvok.inspector';

interface Link {
  /** None where Node has no inspector. */
  session: Session | undefined;
  /** A value on its way to or from the inspector. */
  handed?: unknown;
  /** What breakpoints' conditions call, by number. */
  listeners: Map<number, (...args: never[]) => void>;
  count: number;
}

/** Code that the inspector evaluates finds the link by this. */
export const LINK = `globalThis[Symbol.for('${KEY}')]`;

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
  const [key, main] = [Symbol.for(KEY), process.getBuiltinModule('node:vm').runInThisContext('globalThis')];
  if (!main[key])
    Object.defineProperty(main, key, { value: { session: attempt(connect), listeners: new Map(), count: 0 } });
  if (!(key in globalThis)) Object.defineProperty(globalThis, key, { value: main[key] });
  return (known = main[key]);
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
    objectGroup: KEY,
  });
  try {
    return found?.result.objectId === undefined ? undefined : work(found.result.objectId);
  } finally {
    link().handed = undefined;
    post('Runtime.releaseObjectGroup', { objectGroup: KEY });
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
