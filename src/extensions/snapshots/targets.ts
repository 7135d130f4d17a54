// The three places in which a snapshot can be stored.
import { dirname, isAbsolute, resolve } from 'node:path';
import { types } from 'node:util';
import { misuse } from '../../core/problems.js';
import { nameOf } from '../../loader/paths.js';
import type { SnapshotAddress } from '../../model/snapshots.js';
import { bytesOf } from '../../print/object-kind.js';
import type { CallSite } from './call-site.js';
import { printValue } from './print.js';
import { readIfThere, textIn, whyNot } from './store/disk.js';
import { withoutIndentation } from './store/inline-text.js';
import { DamagedFile, type SnapFile, readSnapFile, withLineFeeds } from './store/snap-format.js';
import type { TrySnapshots } from './try-snapshots.js';

export interface Content {
  text: string;
  isBase64?: boolean;
}

export interface Target {
  /** Completes "the snapshot …". */
  label(): string;
  /** `undefined` if nothing can be written there. */
  address(): SnapshotAddress | undefined;
  /** What would be stored for the value, or why nothing can be. */
  contentOf(value: unknown): Content | string;
  read(): Content | undefined;
  isStored(content: Content): boolean;
  /** Called after a mismatch. */
  refuseIfDamaged?(): void;
}

const shown = (path: string): string => nameOf(process.cwd(), path);

export function keyedTarget(taker: TrySnapshots, name: string | undefined): Target {
  const { runner } = taker;
  const { path, key } = taker.nextKey(name);
  function refuse(damage: unknown): never {
    if (!(damage instanceof DamagedFile)) throw damage;
    runner.onDamage?.();
    misuse(damage.describe(shown(path)), { file: path, line: damage.line, column: 1 });
  }
  function file(): SnapFile {
    try {
      if (runner.lastRead?.path !== path) runner.lastRead = { path, content: readSnapFile(path) };
      return runner.lastRead.content;
    } catch (error) {
      refuse(error);
    }
  }
  return {
    label: () => `'${key}'`,
    address: () => ({ kind: 'keyed', path, key }),
    contentOf: printValue,
    read: () => (file().texts.has(key) ? { text: file().texts.get(key)! } : undefined),
    isStored: ({ text }) => text === file().texts.get(key),
    refuseIfDamaged() {
      const conflict = file().conflicts.get(key);
      if (conflict) refuse(conflict);
    },
  };
}

/** A slot after an argument is good only if that argument has turned out to be a pattern. */
export function inlineTarget(site: CallSite, written: string | undefined, hasPattern: boolean): Target {
  const text = written === undefined ? undefined : withLineFeeds(written);
  return {
    label: () => 'in this call',
    address() {
      const { place, slot } = site;
      if (!place || !slot || (!hasPattern && slot.needsComma)) return undefined;
      return { kind: 'inline', path: resolve(place.file), slot };
    },
    contentOf: printValue,
    read: () => (text === undefined ? undefined : { text: withoutIndentation(text) }),
    isStored: (content) => text !== undefined && (content.text === withoutIndentation(text) || content.text === text),
  };
}

const isBytes = (value: unknown): value is object =>
  types.isUint8Array(value) || types.isAnyArrayBuffer(value) || types.isDataView(value);

const HALF_A_CHARACTER =
  'This string has half of a surrogate pair, which a file in UTF-8 cannot hold. Use snapshot() for it.';

export function fileTarget(site: CallSite, given: string): Target {
  let stored: { bytes: Buffer | undefined } | undefined;
  let form: 'bytes' | 'string' | 'printed' = 'string';
  const path = (): string | undefined =>
    isAbsolute(given) ? resolve(given) : site.place && resolve(dirname(site.place.file), given);

  function bytes(): Buffer | undefined {
    const whole =
      path() ??
      misuse(
        "This call was not compiled, so its path is relative to nothing. Call fileSnapshot(), imported from 'tuvok', by that name.",
      );
    try {
      return (stored ??= { bytes: readIfThere(whole) }).bytes;
    } catch (error) {
      stored = { bytes: undefined };
      misuse(`The snapshot ${shown(whole)} cannot be read: ${whyNot(error)}.`, site.place);
    }
  }
  function read(): Content | undefined {
    const raw = bytes();
    const text = raw && form !== 'bytes' ? textIn(raw) : undefined;
    if (text === undefined) return raw && { text: raw.toString('base64'), isBase64: true };
    // Editors add these, and no printed value has them.
    return { text: withLineFeeds(form === 'printed' ? text.replace(/^\uFEFF|\r?\n$/g, '') : text) };
  }
  return {
    label: () => shown(path() ?? given),
    address: () => (path() === undefined ? undefined : { kind: 'file', path: path()! }),
    contentOf(value) {
      form = typeof value === 'string' ? 'string' : isBytes(value) ? 'bytes' : 'printed';
      if (isBytes(value)) return { text: Buffer.from(bytesOf(value)).toString('base64'), isBase64: true };
      const content = typeof value === 'string' ? { text: value } : printValue(value);
      return typeof content !== 'string' && /\p{Surrogate}/u.test(content.text) ? HALF_A_CHARACTER : content;
    },
    read,
    isStored({ text, isBase64 }) {
      const there = read();
      return there?.text === withLineFeeds(text) && there.isBase64 === isBase64;
    },
  };
}
