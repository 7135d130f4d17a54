import { complain } from '../exit-code.js';
import type { Sink } from '../sinks.js';
import type { Filters } from './filters.js';
import { ESCAPE, type KeyListener } from './keys.js';
import { Prompt } from './prompt.js';

/** The run that a key asks for. Each stays within the filters. */
export type Order = 'all' | 'failed' | 'update';

export interface Commands {
  run(order: Order): void;
  /** A prompt needs the screen. */
  pause(): void;
  /** The prompt has ended without asking for a run. */
  resume(): void;
  quit(): void;
}

const [CTRL_C, CTRL_D, CTRL_U] = ['\x03', '\x04', '\x15'];
const HOW_TO_ANSWER = 'Empty clears it, Escape cancels.';

/** Turns keys into commands, or into the text of a filter. */
export class Controls implements KeyListener {
  private asking: { prompt: Prompt; accept(text: string): void } | undefined;

  constructor(
    private readonly filters: Filters,
    private readonly commands: Commands,
  ) {}

  get isAsking(): boolean {
    return this.asking !== undefined;
  }

  /** Call it when no run writes to the screen. */
  showPrompt(sink: Sink): void {
    this.asking?.prompt.show(sink);
  }

  closePrompt(): void {
    this.asking?.prompt.close();
    this.asking = undefined;
  }

  pressed(key: string): void {
    // A terminal in raw mode sends no signal.
    if (key === CTRL_C) process.kill(process.pid, 'SIGINT');
    else if (this.asking) this.edit(this.asking.prompt, key);
    else this.obey(key.toLowerCase());
  }

  pasted(character: string): void {
    this.asking?.prompt.type(character);
  }

  ended(): void {
    if (this.asking) this.cancel();
  }

  private obey(key: string): void {
    const { commands, filters } = this;
    switch (key) {
      case 'a':
        filters.clear();
        return commands.run('all');
      case '\r':
        return commands.run('all');
      case 'f':
        return commands.run('failed');
      case 'u':
        return commands.run('update');
      case 'p':
        return this.ask('Filter by a part of the path.', 'file › ', (text) => filters.setFile(text));
      case 't':
        return this.ask('Filter features by a regular expression.', 'name › ', (text) => filters.setName(text));
      case 'q':
      case CTRL_D:
        return commands.quit();
    }
  }

  private ask(question: string, label: string, accept: (text: string) => void): void {
    this.asking = { prompt: new Prompt(`${question} ${HOW_TO_ANSWER}`, label), accept };
    this.commands.pause();
  }

  private edit(prompt: Prompt, key: string): void {
    if (key === '\r' || key === '\n') this.submit();
    else if (key === ESCAPE || key === CTRL_D) this.cancel();
    else if (key === '\x7f' || key === '\b') prompt.backspace();
    else if (key === CTRL_U) prompt.clear();
    else prompt.type(key);
  }

  private submit(): void {
    const { prompt, accept } = this.asking!;
    this.closePrompt();
    try {
      accept(prompt.text);
    } catch (error) {
      complain(error);
      return this.commands.resume();
    }
    this.commands.run('all');
  }

  private cancel(): void {
    this.closePrompt();
    this.commands.resume();
  }
}
