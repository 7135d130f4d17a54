import { format } from 'node:util';
import { ExecutionState } from '../../lifecycle/execution-state.js';

const LIMIT = 1_000_000;
const CONSOLE_METHODS = ['log', 'info', 'debug', 'warn', 'error'];

type Method = (this: unknown, ...args: unknown[]) => unknown;

const decode = (chunk: unknown): string =>
  typeof chunk === 'string' ? chunk : new TextDecoder().decode(chunk as never);

/** A copy of what a feature prints, for `output()`. The runner still gets all of it. */
export class OutputCopy {
  text = '';
  private isInside = false;

  async during<T>(work: () => Promise<T>): Promise<T> {
    this.text = '';
    // Under Jest and Vitest the console does not write to the streams.
    const restorers = [
      ...CONSOLE_METHODS.map((name) => this.watch(console, name, (args) => `${format(...args)}\n`)),
      ...[process.stdout, process.stderr].map((stream) => this.watch(stream, 'write', ([chunk]) => decode(chunk))),
    ];
    try {
      return await work();
    } finally {
      for (const restore of restorers) restore();
    }
  }

  private watch(target: object, name: string, textOf: (args: unknown[]) => string): () => void {
    const methods = target as Record<string, Method>;
    const [original, wasOwn] = [methods[name], Object.hasOwn(target, name)];
    // A proxy, so that a method which the runner has mocked is still its mock.
    const watcher = new Proxy(original, {
      apply: (method, receiver, args: unknown[]): unknown => {
        // The runner's own reporter prints meanwhile, but not from within the feature.
        if (this.isInside || !ExecutionState.current()) return Reflect.apply(method, receiver, args);
        this.isInside = true;
        try {
          const result: unknown = Reflect.apply(method, receiver, args);
          if (this.text.length < LIMIT) this.text += textOf(args);
          return result;
        } finally {
          this.isInside = false;
        }
      },
    });
    Reflect.set(methods, name, watcher);
    return () => {
      if (methods[name] !== watcher) return;
      if (wasOwn) methods[name] = original;
      else delete methods[name];
    };
  }
}
