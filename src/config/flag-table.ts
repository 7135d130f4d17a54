import type { Config } from './config-type.js';

export interface Flag {
  /** Without its dashes. A switch has a `no-` form too, to overrule the configuration. */
  name: string;
  key: keyof Config;
  short?: string;
  /** The placeholder for its value, if it takes one. `N` and `MS` are numbers. */
  value?: string;
  repeats?: true;
  help: string;
}

export const FLAG_GROUPS: Record<string, Flag[]> = {
  Choose: [
    { name: 'grep', key: 'grep', short: 't', value: 'RE', help: 'features whose name or id matches' },
    { name: 'tag', key: 'tag', value: 'T', repeats: true, help: 'features with this tag (repeatable)' },
    { name: 'exclude-tag', key: 'excludeTag', value: 'T', repeats: true, help: 'features without it (repeatable)' },
    { name: 'last-failed', key: 'lastFailed', help: 'what failed before' },
    { name: 'list', key: 'list', help: 'print the ids, one a line, and run nothing' },
    { name: 'shard', key: 'shard', value: 'I/N', help: 'the I-th of N parts of the files' },
  ],
  Stop: [
    { name: 'maxfail', key: 'maxfail', value: 'N', help: 'stop after N failures; -x is --maxfail 1' },
    { name: 'timeout', key: 'timeout', value: 'MS', help: 'time for each feature (default 5000)' },
  ],
  Execute: [
    { name: 'workers', key: 'workers', value: 'N', help: 'files at once (default: as many as pay)' },
    { name: 'isolate', key: 'isolate', help: 'fresh modules and globals for each file' },
    { name: 'shuffle', key: 'shuffle', help: 'random order, with a printed seed' },
    { name: 'seed', key: 'seed', value: 'N', help: 'repeat a shuffled order' },
    { name: 'watch', key: 'watch', help: 'rerun the specs that a change reaches' },
    { name: 'no-cache', key: 'cache', help: 'compile everything afresh' },
    { name: 'soft', key: 'soft', help: 'go on after a failed condition' },
    { name: 'fail-on-leaks', key: 'failOnLeaks', help: 'open handles and replaced timers fail the run' },
  ],
  Show: [
    {
      name: 'reporter',
      key: 'reporter',
      value: 'NAME[=FILE]',
      repeats: true,
      help: 'a format or a module (repeatable)',
    },
    { name: 'verbose', key: 'verbose', short: 'v', help: 'every feature; -vv also cuts nothing' },
    { name: 'explain', key: 'explain', value: 'STYLE', help: 'diagram, ranges, plain or none' },
    { name: 'locals', key: 'locals', help: "a failing feature's variables" },
    { name: 'stack', key: 'stack', value: 'STYLE', help: 'short, full or none' },
    { name: 'log-checks', key: 'logChecks', help: 'passing checks too, with their values' },
    { name: 'no-capture', key: 'capture', help: 'let what specs print through at once' },
    { name: 'coverage', key: 'coverage', help: 'a table, and coverage/ with HTML and lcov.info' },
  ],
  Debug: [{ name: 'debug', key: 'debug', help: 'at a failure, a prompt in the failing scope' }],
};

export const FLAGS = Object.values(FLAG_GROUPS).flat();
