import type { Failure, Report, Result } from './report.js';

/** Receives a run as it happens. Every method is optional. */
export interface Reporter {
  start?(run: { files: string[]; seed?: number }): void;
  /** In the order of finishing. */
  result?(result: Result): void;
  error?(failure: Failure): void;
  fileDone?(file: string): void;
  end?(report: Report): void | Promise<void>;
}

export interface OwnReporter extends Reporter {
  /** In place of `end`, for a run that turns out to be a wrong call. */
  cancel?(): void;
}

export interface ReporterContext {
  /** Writes to the reporter's file, or to standard output. */
  write(text: string): void;
  /** The folder that the report's paths are relative to. */
  cwd: string;
  /** The terminal's width; `undefined` when the text goes to a file or a pipe. */
  columns: number | undefined;
  colour: boolean;
  /** `false` when others write to the terminal too (`--debug`, `--no-capture`), so that no line may be redrawn. */
  live?: boolean;
  /** 1 for `-v`, 2 for `-vv`. */
  verbosity: number;
  /** The text of one of the report's files, if it can be read. */
  source(file: string): string | undefined;
}

/** The default export of a reporter module. */
export type ReporterFactory = (context: ReporterContext) => Reporter;
