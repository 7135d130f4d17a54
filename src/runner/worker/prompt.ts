import { createInterface } from 'node:readline';
import { inspect } from 'node:util';
import { real } from '../../core/timers.js';
import type { Pause } from '../../lifecycle/session-options.js';
import { nameOf } from '../../loader/paths.js';

const PROMPT = 'debug> ';
/** Milliseconds for the supervisor to print earlier results, so that they do not land in the prompt. */
const REPORTER_CATCHES_UP = 100;
const say = (text: string): void => void process.stdout.write(`${text}\n`);

/** Piped input is read once, and serves one pause after another. */
let piped: AsyncIterator<string> | undefined;

async function* pipedLines(): AsyncGenerator<string> {
  piped ??= createInterface({ input: process.stdin, terminal: false })[Symbol.asyncIterator]();
  for (let line; !(line = await piped.next()).done;) {
    say(PROMPT + line.value);
    yield line.value;
  }
}

async function* typedLines(variables: string[]): AsyncGenerator<string> {
  const completer = (line: string): [string[], string] => {
    const word = /[\w$]*$/.exec(line)![0];
    return [variables.filter((name) => name.startsWith(word)), word];
  };
  const terminal = createInterface({ input: process.stdin, output: process.stdout, prompt: PROMPT, completer });
  // The terminal sends no signal while a line is being edited.
  terminal.on('SIGINT', () => {
    say('');
    process.kill(process.ppid, 'SIGINT');
  });
  let open = true;
  terminal.on('close', () => (open = false));
  try {
    terminal.prompt();
    for await (const line of terminal) {
      yield line;
      if (open) terminal.prompt();
    }
    say('');
  } finally {
    terminal.close();
  }
}

async function answer({ evaluate }: Pause, code: string): Promise<string> {
  try {
    const value = /\bawait\b/.test(code)
      ? await evaluate(`(async () => (${code.replace(/;\s*$/, '')}\n))()`)
      : evaluate(code);
    return inspect(value, { colors: process.stdout.hasColors?.() ?? false, depth: 4 });
  } catch (error) {
    return error instanceof Error ? `${error.name}: ${error.message}` : `Thrown: ${inspect(error)}`;
  }
}

/** Shows a failure, and evaluates what the user types in its scope. */
export async function prompt(pause: Pause, cwd: string): Promise<void> {
  const { failure, variables } = pause;
  await new Promise((resolve) => real.setTimeout(resolve, REPORTER_CATCHES_UP));
  say(`\nPaused at ${nameOf(cwd, failure.file)}:${failure.line}:${failure.column}\n\n${failure.message}\n`);
  say(`Variables: ${variables.join(', ') || 'none'}\nType an expression, or .exit (Ctrl-D) to go on.`);
  for await (const line of process.stdin.isTTY ? typedLines(variables) : pipedLines()) {
    if (line.trim() === '.exit') break;
    if (line.trim() !== '') say(await answer(pause, line));
  }
}
