import fs from 'node:fs';
import { isReplaced, originalAt } from '../../extensions/patch/slots.js';
import type { Leak } from './handles.js';

interface Watched {
  name: string;
  owner: Record<string, unknown>;
  key: string;
  original: unknown;
  /** Who had last run when it was first seen replaced. */
  culprit: string | undefined;
}

const TIMERS = ['setTimeout', 'clearTimeout', 'setInterval', 'clearInterval', 'setImmediate', 'clearImmediate'];
const FILE_ACCESS = ['readFileSync', 'writeFileSync', 'writeSync', 'existsSync', 'statSync', 'readdirSync'];
const cwd = process.cwd.bind(process);
const chdir = process.chdir.bind(process);

const watch = (prefix: string, owner: object, keys: string[]): Watched[] =>
  keys.map((key) => ({
    name: prefix + key,
    owner: owner as Watched['owner'],
    key,
    original: originalAt(owner, key),
    culprit: undefined,
  }));

/** The timers, clock, console and working folder as the set-up left them. No file passes changes on to the next. */
export class Globals {
  private readonly folder = cwd();
  private readonly watched = [
    ...watch('', globalThis, [...TIMERS, 'queueMicrotask', 'Date', 'console']),
    ...watch('Date.', Date, ['now']),
    ...watch('console.', console, ['log', 'info', 'warn', 'error', 'debug']),
    ...watch('process.', process, ['exit', 'nextTick']),
    ...watch('process.stdout.', process.stdout, ['write']),
    ...watch('process.stderr.', process.stderr, ['write']),
    // The next file could not be loaded without these.
    ...watch('JSON.', JSON, ['parse', 'stringify']),
    ...watch('fs.', fs, FILE_ACCESS),
  ];

  noteAfter(culprit: string): void {
    const { watched } = this;
    // This runs after every test, mostly before V8 has optimised it, when `for … of` still makes an object for each
    // item.
    for (let at = 0; at < watched.length; at++) {
      const item = watched[at];
      if (item.owner[item.key] !== item.original && !isReplaced(item.owner, item.key)) item.culprit ??= culprit;
      else if (item.culprit !== undefined) item.culprit = undefined;
    }
  }

  /** Undoes the changes of a file that was loaded early. Returns the function that makes them again. */
  suspend(): () => void {
    const folder = this.isHome() ? undefined : cwd();
    const changes = this.watched
      .filter(({ culprit }) => culprit !== undefined)
      .map((item) => ({ item, value: item.owner[item.key], culprit: item.culprit }));
    this.restore();
    return () => {
      if (folder) chdir(folder);
      for (const { item, value, culprit } of changes) {
        item.owner[item.key] = value;
        item.culprit = culprit;
      }
    };
  }

  restore(): Leak[] {
    if (!this.isHome()) chdir(this.folder);
    const names = new Map<string, string[]>();
    for (const item of this.watched) {
      if (item.culprit === undefined) continue;
      names.set(item.culprit, [...(names.get(item.culprit) ?? []), item.name]);
      Reflect.defineProperty(item.owner, item.key, { value: item.original, writable: true, configurable: true });
      item.culprit = undefined;
    }
    return [...names].map(([culprit, replaced]) => ({
      message: `Left ${replaced.join(', ')} replaced. Restored for the next file.`,
      culprit,
    }));
  }

  /** Undoes what the set-up files did too, since they will run again. */
  restoreQuietly(): void {
    this.noteAfter('');
    this.restore();
  }

  private isHome(): boolean {
    try {
      return cwd() === this.folder;
    } catch {
      // The folder that a spec moved to is gone.
      return false;
    }
  }
}
