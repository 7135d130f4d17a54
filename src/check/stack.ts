import { sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { isInstalled } from '../core/installed.js';
import type { Place } from '../core/site.js';

export type StackStyle = 'short' | 'full' | 'none';

export interface StackFrame {
  text: string;
  place?: Place;
}

// Every bundle of Tuvok lies directly in this folder.
const OWN_FOLDER = import.meta.dirname + sep;

/**
 * The text before the frames, and each frame without its `at`. A message may itself hold lines that look like frames.
 */
export function splitStack(error: unknown): { head: string; frames: string[] } {
  let [stack, message] = ['', ''];
  try {
    const own = error as Partial<Error>;
    if (typeof own.stack === 'string') stack = own.stack;
    if (typeof own.message === 'string') message = own.message;
  } catch {
    // The value is `null` or its getter threw, so it is treated as having no stack.
  }
  const at = stack.indexOf(message);
  const start = at < 0 ? 0 : at + message.trimEnd().length;
  const [rest, ...frames] = stack.slice(start).split(/\n\s*?^\s+at /m);
  return { head: stack.slice(0, start) + rest, frames: frames.map((frame) => frame.split('\n')[0]) };
}

function toPath(location: string): string {
  try {
    return location.startsWith('file:') ? fileURLToPath(location) : location;
  } catch {
    return location;
  }
}

function parseFrame(text: string): StackFrame {
  const [, name, location, line, column] =
    /^(.*?) \(((?:\/|\w:[\\/]|\w+:).*):(\d+):(\d+)\)$/.exec(text) ?? /^(async)? ?(.*):(\d+):(\d+)$/.exec(text) ?? [];
  if (!location) return { text };
  const place = { file: toPath(location), line: Number(line), column: Number(column) };
  const where = `${place.file}:${line}:${column}`;
  return { text: name && name !== 'async' ? `${name} (${where})` : where, place };
}

/** `location` is a path or a URL. */
export const isOwnFile = (location: string): boolean => toPath(location).startsWith(OWN_FOLDER);

const isOwn = ({ place }: StackFrame): boolean => place?.file.startsWith(OWN_FOLDER) ?? false;
const isPlatform = ({ place }: StackFrame): boolean =>
  !place || place.file.startsWith('node:') || place.file.includes('<anonymous>');
const isDependency = ({ place }: StackFrame): boolean => isInstalled(place?.file ?? '');

/** `short` keeps the user's frames, and of dependencies only those that the error came from. */
export function framesOf(error: unknown, style: StackStyle = 'short'): StackFrame[] {
  const frames = splitStack(error).frames.map(parseFrame);
  if (style === 'full') return frames;
  const foreign = frames.filter((frame) => !isOwn(frame) && !isPlatform(frame));
  const firstOfUser = foreign.findIndex((frame) => !isDependency(frame));
  return foreign.filter((frame, index) => index < firstOfUser || firstOfUser < 0 || !isDependency(frame));
}

/** Where in the user's own code the error was made. */
export function originOf(error: unknown): Place | undefined {
  return framesOf(error).find((frame) => !isDependency(frame))?.place;
}

/**
 * For the user's call that is running: gives its place, or else the fallback. The place is looked up only when one of
 * its fields is read, since mapping a stack to the source compiles the file again.
 */
export function placeOfCaller(): (fallback: Place) => Place {
  const origin = new Error();
  let found: Place | undefined;
  return (fallback) => {
    const place = (): Place => (found ??= originOf(origin)) ?? fallback;
    return {
      get file() {
        return place().file;
      },
      get line() {
        return place().line;
      },
      get column() {
        return place().column;
      },
    };
  };
}
