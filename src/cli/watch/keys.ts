export type Key = 'all' | 'failed' | 'quit';

const CTRL_C = '\x03';
const KEYS: Record<string, Key> = { 'a': 'all', '\r': 'all', 'f': 'failed', 'q': 'quit', '\x04': 'quit' };

export const KEY_HINT = 'Watching. Press a to run all, f to run what failed, q to quit.';

/** Returns the function that gives the terminal back. */
export function readKeys(pressed: (key: Key) => void): () => void {
  const { stdin } = process;
  function onData(text: Buffer): void {
    for (const character of text.toString().toLowerCase()) {
      if (character === CTRL_C) process.kill(process.pid, 'SIGINT');
      else if (KEYS[character]) pressed(KEYS[character]);
    }
  }
  if (stdin.isTTY) stdin.setRawMode(true);
  stdin.on('data', onData).resume();
  return () => {
    stdin.off('data', onData).pause();
    if (stdin.isTTY) stdin.setRawMode(false);
  };
}
