import { DEFAULT_TIMEOUT } from '../core/settings.js';
import { LONGEST_TIMER } from '../core/timers.js';
import { ENVIRONMENTS } from '../model/environment.js';
import { aliases, definitions } from './bundler-kinds.js';
import { coverage } from './coverage-kind.js';
import {
  type Kind,
  extensions,
  isolation,
  oneOf,
  pattern,
  plainData,
  plugins,
  projectList,
  projectName,
  shard,
  texts,
  variables,
  verbosity,
  whole,
  yesOrNo,
} from './kinds.js';

export interface Option {
  kind: Kind<never, unknown>;
  default?: unknown;
  /** Workers get its value, in `Execution`. */
  forWorkers?: true;
  /** A project may have a value of its own. Any other option is for the whole run. */
  perProject?: true;
  /** The flag's name is the key with dashes. That of a switch which is on by default starts with `no-`. */
  flag?: {
    /** Its heading in the help. */
    group: 'Choose' | 'Stop' | 'Execute' | 'Show' | 'Debug';
    short?: string;
    /** The placeholder for its value. */
    value?: string;
    /** What a switch may have after `=`. */
    optionalValue?: string;
    help: string;
  };
}

const globs = texts('a glob pattern, or a list of them');
const paths = texts('a path, or a list of them');
const tags = texts('the name of a tag');
const off = { kind: yesOrNo, default: false };
const on = { kind: yesOrNo, default: true };

/** Every option. The flags, the help, validation, the defaults and the types all come from here. */
export const OPTIONS = {
  /** Folders, glob patterns of folders, or configurations. They run together, each with its own settings. */
  projects: { kind: projectList, default: [] },
  /** What `--project` and the reports call this project. Default: the name in its package.json, or its folder's. */
  name: { kind: projectName, perProject: true },
  /** Glob patterns of spec files, in place of `*.spec.*` and `*_spec.*`. */
  include: { kind: globs, perProject: true },
  /** Glob patterns of files and folders to pass over. */
  exclude: { kind: globs, perProject: true, default: [] },
  /** Loaded in each worker before its first spec file. */
  setupFiles: { kind: paths, perProject: true, default: [] },
  /** Modules whose default export runs once, before any worker starts. A function that it returns runs at the end. */
  globalSetup: { kind: paths, perProject: true, default: [] },
  /** Variables of `process.env`, for the specs and the global set-up. `undefined` removes one. */
  env: { kind: variables, perProject: true, default: {}, forWorkers: true },
  /** Specifiers, or their beginnings, and what to import in their place. */
  alias: { kind: aliases, perProject: true, default: [], forWorkers: true },
  /** Global names such as `__VERSION__`, and the code that takes their place. */
  define: { kind: definitions, perProject: true, default: {}, forWorkers: true },
  /** For the constructor of jsdom or happy-dom, such as `{ url: 'https://shop.example/' }`. */
  environmentOptions: { kind: plainData, perProject: true, default: {}, forWorkers: true },
  /** They print values, explain failures and hear of checks. */
  plugins: { kind: plugins, perProject: true, default: [] },
  /** They run around every file, class and feature, the first outermost. */
  extensions: { kind: extensions, perProject: true, default: [] },

  /** Matches a row's name, the feature as written, or the id. */
  grep: {
    kind: pattern,
    forWorkers: true,
    flag: { group: 'Choose', short: 't', value: 'RE', help: 'features whose name or id matches' },
  },
  /** Runs the features that have any of these tags. */
  tag: {
    kind: tags,
    perProject: true,
    default: [],
    forWorkers: true,
    flag: { group: 'Choose', value: 'T', help: 'features with this tag (repeatable)' },
  },
  excludeTag: {
    kind: tags,
    perProject: true,
    default: [],
    forWorkers: true,
    flag: { group: 'Choose', value: 'T', help: 'features without it (repeatable)' },
  },
  project: {
    kind: texts('the name of a project'),
    default: [],
    flag: { group: 'Choose', value: 'NAME', help: 'the files of this project (repeatable)' },
  },
  lastFailed: { ...off, flag: { group: 'Choose', help: 'what failed before' } },
  list: { ...off, forWorkers: true, flag: { group: 'Choose', help: 'print the ids, one a line, and run nothing' } },
  shard: { kind: shard, flag: { group: 'Choose', value: 'I/N', help: 'the I-th of N parts of the files' } },

  /** Default: no limit. */
  maxfail: {
    kind: whole(1, 1_000_000_000),
    default: 0,
    forWorkers: true,
    flag: { group: 'Stop', value: 'N', help: 'stop after N failures; -x is --maxfail 1' },
  },
  /** In milliseconds, for each feature. */
  timeout: {
    kind: whole(1, LONGEST_TIMER, ' of milliseconds'),
    perProject: true,
    default: DEFAULT_TIMEOUT,
    flag: { group: 'Stop', value: 'MS', help: `time for each feature (default ${DEFAULT_TIMEOUT})` },
  },

  workers: {
    kind: whole(1, 1024),
    forWorkers: true,
    flag: { group: 'Execute', value: 'N', help: 'files at once (default: as many as pay)' },
  },
  /**
   * `true` gives each file a process. `'modules'` gives it new instances of the project's modules, and restores
   * globals.
   */
  isolate: {
    kind: isolation,
    perProject: true,
    default: false,
    forWorkers: true,
    flag: { group: 'Execute', optionalValue: 'modules', help: 'a process for each file, or just fresh modules' },
  },
  /** A comment `@tuvok-environment NAME` at the top of a spec file wins. */
  environment: {
    kind: oneOf(...ENVIRONMENTS),
    perProject: true,
    default: 'node',
    forWorkers: true,
    flag: { group: 'Execute', value: 'NAME', help: 'node, jsdom or happy-dom' },
  },
  shuffle: { kind: yesOrNo, flag: { group: 'Execute', help: 'random order, with a printed seed' } },
  /** For the order, unless `shuffle` is `false`, and for generated rows. */
  seed: {
    kind: whole(0, Number.MAX_SAFE_INTEGER),
    flag: { group: 'Execute', value: 'N', help: 'repeat a shuffled order, and generated values' },
  },
  watch: { ...off, flag: { group: 'Execute', help: 'rerun the specs that a change reaches' } },
  /** `false` is `--no-cache`. */
  cache: { ...on, forWorkers: true, flag: { group: 'Execute', help: 'compile everything afresh' } },
  soft: {
    ...off,
    perProject: true,
    forWorkers: true,
    flag: { group: 'Execute', help: 'go on after a failed condition' },
  },
  /** Stores new and changed snapshots, and removes obsolete ones. */
  updateSnapshots: {
    ...off,
    forWorkers: true,
    flag: { group: 'Execute', short: 'u', help: 'store new and changed snapshots' },
  },
  /** An open handle, or a timer, `Date` or `console` left replaced, is an error instead of a warning. */
  failOnLeaks: {
    ...off,
    perProject: true,
    forWorkers: true,
    flag: { group: 'Execute', help: 'open handles and replaced timers fail the run' },
  },

  /** Each is `NAME` or `NAME=FILE`. A name may be the path of a module. */
  reporter: {
    kind: texts('NAME or NAME=FILE'),
    default: [],
    flag: { group: 'Show', value: 'NAME[=FILE]', help: 'a format or a module (repeatable)' },
  },
  /** 1 or `true` is `-v`, and 2 is `-vv`. */
  verbose: {
    kind: verbosity,
    default: 0,
    flag: { group: 'Show', short: 'v', help: 'every feature; -vv also cuts nothing' },
  },
  explain: {
    kind: oneOf('diagram', 'ranges', 'plain', 'none'),
    default: 'diagram',
    forWorkers: true,
    flag: { group: 'Show', value: 'STYLE', help: 'diagram, ranges, plain or none' },
  },
  locals: { ...off, forWorkers: true, flag: { group: 'Show', help: "a failing feature's variables" } },
  stack: {
    kind: oneOf('short', 'full', 'none'),
    default: 'short',
    forWorkers: true,
    flag: { group: 'Show', value: 'STYLE', help: 'short, full or none' },
  },
  logChecks: { ...off, forWorkers: true, flag: { group: 'Show', help: 'passing checks too, with their values' } },
  /** `false` is `--no-capture`. */
  capture: { ...on, flag: { group: 'Show', help: 'let what specs print through at once' } },
  /** An object says which files count, and how much of them must run. It turns coverage on only with `enabled`. */
  coverage: {
    kind: coverage,
    default: false,
    perProject: true,
    flag: { group: 'Show', help: 'a table, and coverage/ with HTML and lcov.info' },
  },

  debug: { ...off, forWorkers: true, flag: { group: 'Debug', help: 'at a failure, a prompt in the failing scope' } },
} satisfies Record<string, Option>;

type Options = typeof OPTIONS;
type Given = { -readonly [Key in keyof Options]?: Parameters<Options[Key]['kind']['read']>[0] };

/** The default export of `tuvok.config.ts`. Each flag has a key of the same name in camelCase; flags win. */
export interface Config extends Given {
  projects?: readonly (string | ProjectConfig)[];
}

/** A project that is written into `projects`. */
export interface ProjectConfig extends Pick<Given, KeysWith<'perProject'>> {
  name: string;
  /** Its folder, which its other paths are relative to. Default: that of the configuration. */
  root?: string;
}

type KeysWith<Field extends keyof Option> = {
  [Key in keyof Options]: Field extends keyof Options[Key] ? Key : never;
}[keyof Options];
type AllRead = { [Key in keyof Options]: ReturnType<Options[Key]['kind']['read']> };

/** A configuration with its defaults filled in, and each value in one form. */
export type Settings = Pick<AllRead, KeysWith<'default'>> & Partial<AllRead>;
export type WorkerSettings = Pick<Settings, KeysWith<'forWorkers'>>;
