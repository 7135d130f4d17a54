import { oneLine } from '../../report/safe-text.js';
import type { Sink } from '../sinks.js';

const ERASE = '\r\x1b[K';
/** The terminal then marks pasted text, so that a line break in it does not end the prompt. */
const MARK_PASTES = '\x1b[?2004h';
const STOP_MARKING_PASTES = '\x1b[?2004l';

const charactersOf = (text: string): string[] =>
  Array.from(new Intl.Segmenter().segment(text), ({ segment }) => segment);

/** A line that wraps cannot be erased. Whatever lies beyond the Latin letters may take two columns. */
function endThatFits(text: string, columns: number): string {
  const characters = charactersOf(text);
  let start = characters.length;
  for (let free = columns; start > 0; start--) {
    free -= characters[start - 1] < '\u0300' ? 1 : 2;
    if (free <= 0) break;
  }
  return (start > 0 ? '…' : '') + characters.slice(start).join('');
}

/** One line of typed text. It takes input at once, but stays off the screen until `show`. */
export class Prompt {
  text = '';
  private sink: Sink | undefined;

  constructor(
    private readonly question: string,
    private readonly label: string,
  ) {}

  show(sink: Sink): void {
    if (this.sink) return;
    this.sink = sink;
    sink.write(`\n${this.question}\n${sink.columns ? MARK_PASTES : ''}`);
    this.draw();
  }

  type(character: string): void {
    if (!/\p{Cc}/u.test(character)) this.change(this.text + character);
  }

  backspace(): void {
    this.change(charactersOf(this.text).slice(0, -1).join(''));
  }

  clear(): void {
    this.change('');
  }

  close(): void {
    if (this.sink?.columns) this.sink.write(ERASE + STOP_MARKING_PASTES);
  }

  private change(text: string): void {
    this.text = text;
    this.draw();
  }

  private draw(): void {
    const { sink, label } = this;
    if (sink?.columns) sink.write(ERASE + label + endThatFits(oneLine(this.text), sink.columns - label.length - 1));
  }
}
