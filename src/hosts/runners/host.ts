/** A file whose specifications have been defined. */
export interface LoadedFile {
  /** As it was compiled, which is what its classes are registered under. */
  name: string;
  /** On the disk. Not known of code that was bundled or written elsewhere. */
  path?: string;
  /** The file awaits what `handOver` returns. */
  canWait?: boolean;
}

/** What a running test can tell its runner, other than by throwing. */
export interface TestControl {
  skip(reason: string): void;
  /** Something to know about a test that passes. */
  note(text: string): void;
}

export interface HostTest {
  name: string;
  focused: boolean;
  /** `timeout` is the runner's limit for a test, in milliseconds. Tuvok applies it, so the runner must not. */
  run(control: TestControl, timeout: number): Promise<void>;
}

/** One specification. */
export interface HostSuite {
  name: string;
  file: string;
  /** Its tests must not be shuffled. None may ever run at the same time as another. */
  ordered: boolean;
  tests: HostTest[];
  /** To be called after the last test. It rejects with what no test could report. */
  close(): Promise<void>;
}

/** A runner that keeps `.snap` files itself. */
export interface HostSnapshots {
  /** Completes "To store it, …". */
  howToUpdate: string;
  /** The first line of a new file, if it is not Jest's. */
  header?: string;
  /** Its record of the current test file's snapshots. */
  state(): unknown;
}

/** Another runner. */
export interface HostRunner {
  /** How its users raise its time limit. */
  timeoutSetting: string;
  /** It loads every file before it runs the first. */
  loadsAllFirst?: true;
  snapshots?: HostSnapshots;
  declare(suites: HostSuite[]): void;
  /** The test file that is being loaded, if the runner can tell. */
  currentFile(): string | undefined;
  /** Has `release` awaited after the last test that shares these modules. It may be given more than once. */
  atEnd(release: () => Promise<void>): void;
  /** Has `check` called once after the last test, however often it is given. */
  afterRun?(check: () => void): void;
  /**
   * Takes a file that was only imported. The runner calls `run` if it turns out that nothing else will run the file's
   * classes: `all` of them, or those that no class extends.
   */
  keep?(file: LoadedFile, run: (which: 'all' | 'unextended') => void): void;
}

/** For runners that have no way to say "no limit": the longest that a timer can wait. */
export const NO_LIMIT = 2 ** 31 - 1;

export const isFunction = (value: unknown): value is Function => typeof value === 'function';
