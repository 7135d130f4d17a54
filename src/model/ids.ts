import type { Subtest } from './report.js';

// oxlint-disable-next-line no-control-regex -- an id stays on one line, and can be typed
const CONTROL = /[\0-\x1f]/g;

export const escapeControls = (text: string): string =>
  text.replace(CONTROL, (character) => JSON.stringify(character).slice(1, -1));

/** Gives the tests of one file their ids, in source order. A name that repeats gets a number. */
export class UniqueIds {
  private readonly repeats = new Map<string, number>();

  take(written: string): string {
    const { repeats } = this;
    const plain = escapeControls(written);
    let id = plain;
    while (repeats.has(id)) id = `${plain} (${repeats.set(plain, repeats.get(plain)! + 1).get(plain)})`;
    repeats.set(id, 1);
    return id;
  }
}

export function subtestName({ name, params }: Pick<Subtest, 'name' | 'params'>): string {
  const list = Object.entries(params).map(([key, value]) => `${key}: ${value}`);
  return [name, list.length > 0 && `[${list.join(', ')}]`].filter(Boolean).join(' ') || 'subtest';
}
