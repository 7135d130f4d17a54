import type { Field } from '../../print/private-fields.js';

// The parts of the inspector's protocol that are used here.
interface Remote {
  type: string;
  value?: unknown;
  objectId?: string;
  unserializableValue?: string;
}
interface Property {
  name: string;
  value?: Remote;
}
interface Reply {
  result: Remote;
  privateProperties?: Property[];
  internalProperties?: Property[];
}

const GROUP = 'tuvok';
const HANDOVER = '$tuvokHandover';

function handingOver<T>(value: unknown, evaluate: () => T): T {
  // Under Jest, `globalThis` is not the one that the inspector evaluates in.
  const main: Record<string, unknown> = process.getBuiltinModule('node:vm').runInThisContext('globalThis');
  main[HANDOVER] = value;
  try {
    return evaluate();
  } finally {
    delete main[HANDOVER];
  }
}

/** Reads what only a debugger can. A session in the same thread answers at once, and does not turn the debugger on. */
export class Inspector {
  private readonly session = new (process.getBuiltinModule('node:inspector').Session)();
  /** The protocol refers to objects by id. Real objects are passed to it and back as items of this array. */
  private readonly box: unknown[] = [];
  private readonly boxId: string;

  /** Throws where Node was built without an inspector, or is not permitted to use it. */
  constructor() {
    this.session.connect();
    this.boxId = handingOver(this.box, () => this.post('Runtime.evaluate', { expression: HANDOVER })).result.objectId!;
  }

  /** The `#private` fields of an object, bases first. Private methods and accessors are left out. */
  fieldsOf(object: object): Field[] {
    return this.read(object, ({ privateProperties = [] }) => privateProperties.filter(({ value }) => value));
  }

  /** The same for many objects with fields of these names, in one step. The list ends at an object that lacks one. */
  fieldsOfAll(objects: object[], names: string[]): Field[][] {
    const rows: unknown[][] = [];
    const row = names.map((name) => `${HANDOVER}.objects[${HANDOVER}.rows.length].${name}`).join();
    // `replMode` allows `object.#cents` outside its class, but only at the top level. So the loop has no braces.
    const expression = `while (${HANDOVER}.rows.length < ${objects.length}) ${HANDOVER}.rows.push([${row}]); 0`;
    // The expression runs synchronously. Only its reply comes later, and that is not needed.
    const evaluate = (): void =>
      this.session.post('Runtime.evaluate', { expression, replMode: true } as object, () => {});
    handingOver({ objects, rows }, evaluate);
    return rows.map((values) => names.map((name, at) => [name, values[at]]));
  }

  /** The variables around a function, an object for each scope, innermost first and without the global one. */
  scopesOf(fn: Function): Record<string, unknown>[] {
    const [list] = this.read(fn, ({ internalProperties = [] }) =>
      internalProperties.filter(({ name }) => name === '[[Scopes]]'),
    );
    const scopes = Array.from(list[1] as ArrayLike<{ description: string; object: Record<string, unknown> }>);
    return scopes.filter(({ description }) => description !== 'Global').map(({ object }) => object);
  }

  private read(object: object, choose: (reply: Reply) => Property[]): Field[] {
    try {
      this.box.push(object);
      const { objectId } = this.callOnBox('function () { return this.pop(); }').result;
      const options = { objectId, ownProperties: true, nonIndexedPropertiesOnly: true };
      const chosen = choose(this.post('Runtime.getProperties', options));
      const values = this.valuesOf(chosen.map(({ value }) => value!));
      return chosen.map(({ name }, at) => [name, values[at]]);
    } finally {
      this.box.length = 0;
      this.post('Runtime.releaseObjectGroup', { objectGroup: GROUP });
    }
  }

  private valuesOf(remotes: Remote[]): unknown[] {
    const isWhole = (remote: Remote): boolean => !remote.objectId && !remote.unserializableValue;
    const others = remotes.filter((remote) => !isWhole(remote));
    const args = others.map(({ objectId, unserializableValue }) => ({ objectId, unserializableValue }));
    if (args.length > 0) this.callOnBox('function (...values) { this.push(...values); }', args);
    return remotes.map((remote) => (isWhole(remote) ? remote.value : this.box.shift()));
  }

  private callOnBox(functionDeclaration: string, args: object[] = []): Reply {
    const call = { objectId: this.boxId, functionDeclaration, arguments: args, objectGroup: GROUP };
    return this.post('Runtime.callFunctionOn', call);
  }

  private post(method: string, parameters: object): Reply {
    let outcome: [Error | null, object | undefined] = [new Error(`${method} did not answer at once`), undefined];
    this.session.post(method, parameters, (error, reply) => (outcome = [error, reply]));
    if (outcome[0]) throw outcome[0];
    return outcome[1] as Reply;
  }
}
