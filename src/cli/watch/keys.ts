/* oxlint-disable no-control-regex -- keys arrive as control characters */
import { StringDecoder } from 'node:string_decoder';

export const ESCAPE = '\x1b';
const PASTE_START = '\x1b[200~';
const PASTE_END = '\x1b[201~';

/** The sequence of an arrow or a function key, or else one character. */
const KEY = /\x1b\[\[?[0-?]*[ -/]*[@-~]|\x1bO[A-Z]|[^]/gu;
const UNFINISHED_SEQUENCE = /\x1b(?:\[\[?[0-?]*|O)?$/;
/** Escape is also how a sequence begins. It is the key itself if nothing follows within these milliseconds. */
const SEQUENCE_WAIT = 50;

export interface KeyListener {
  /** One character. The sequences of arrows and the like are dropped. */
  pressed(key: string): void;
  pasted(character: string): void;
  /** No more input will come. */
  ended(): void;
}

/** Reads standard input key by key. Returns the function that gives the terminal back. */
export function readKeys(listener: KeyListener): () => void {
  const { stdin } = process;
  const decoder = new StringDecoder();
  let held = '';
  let timer: NodeJS.Timeout | undefined;
  let isPasting = false;

  function deliver(text: string): void {
    const keys = text.match(KEY) ?? [];
    for (let at = 0; at < keys.length; at++) {
      const key = keys[at];
      if (key === PASTE_START || key === PASTE_END) isPasting = key === PASTE_START;
      else if (key.startsWith(ESCAPE) && key !== ESCAPE) continue;
      else if (isPasting && key !== '\x03') listener.pasted(key);
      // A terminal sends Alt and a letter as Escape and that letter.
      else if (key === ESCAPE && stdin.isTTY && /^[ -\x7f]$/.test(keys[at + 1] ?? '')) at++;
      else listener.pressed(key);
    }
  }
  function deliverHeld(): void {
    if (held === ESCAPE) deliver(held);
    held = '';
  }
  function onData(bytes: Buffer): void {
    clearTimeout(timer);
    const text = held + decoder.write(bytes);
    held = UNFINISHED_SEQUENCE.exec(text)?.[0] ?? '';
    if (held) timer = setTimeout(deliverHeld, SEQUENCE_WAIT);
    deliver(text.slice(0, text.length - held.length));
  }
  const onEnd = (): void => listener.ended();

  if (stdin.isTTY) stdin.setRawMode(true);
  stdin.on('data', onData).on('end', onEnd).resume();
  return () => {
    clearTimeout(timer);
    stdin.off('data', onData).off('end', onEnd).pause();
    if (stdin.isTTY) stdin.setRawMode(false);
  };
}
