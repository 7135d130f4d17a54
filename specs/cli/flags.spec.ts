import { Specification, equal, table, thrown } from 'tuvok';
import { parseCall } from '../../src/config/flags.js';
import { checkConfig } from '../../src/config/values.js';
import { UsageError } from '../../src/core/usage-error.js';

export class FlagsSpec extends Specification {
  'reads #line'(line: string, flags: object) {
    expect: parseCall(line.split(' ')).flags === equal(flags);

    where: table`
      line                            | flags
      '-xvv'                          | { maxfail: 1, verbose: 2 }
      '-t 12 --timeout=30'            | { grep: '12', timeout: 30 }
      '--grep=--x'                    | { grep: '--x' }
      '--tag a --tag b'               | { tag: ['a', 'b'] }
      '--isolate=modules'             | { isolate: 'modules' }
      '--no-cache --no-isolate'       | { cache: false, isolate: false }
      '--capture --last-failed'       | { capture: true, lastFailed: true }
      '--reporter json=a=b --seed 0'  | { reporter: ['json=a=b'], seed: 0 }
    `;
  }

  'a command is the first operand, unless -- comes before it'() {
    expect: parseCall(['merge', 'init']) === equal({ command: 'merge', operands: ['init'], flags: {} });
    parseCall(['--', 'merge', '-x']) === equal({ command: 'run', operands: ['merge', '-x'], flags: {} });
  }

  'refuses #line'(line: string, message: string) {
    when: parseCall(line.split(' '));
    then: thrown(UsageError).message === message;

    where: table`
      line             | message
      '--reportr json' | 'Unknown flag --reportr. Did you mean --reporter?'
      '--bail'         | 'Unknown flag --bail. Did you mean --maxfail?'
      '--lastFailed'   | 'Unknown flag --lastFailed. Did you mean --last-failed?'
      '-q'             | 'Unknown flag -q. See tuvok --help.'
      '--constructor'  | 'Unknown flag --constructor. See tuvok --help.'
      '--grep'         | '--grep needs a value: --grep RE.'
      '--tag --list'   | '--tag needs a value: --tag T.'
      '--isolate=no'   | '--isolate takes no value but one: --isolate=modules.'
      '--soft=no' | '--soft takes no value.'
      '--workers 0'    | '--workers must be a whole number from 1 to 1024, but is 0.'
      '--timeout 5s'   | "--timeout must be a whole number of milliseconds from 1 to 2147483647, but is '5s'."
      '--shard 3/2'    | "--shard must be I/N with I from 1 to N, such as 1/3, but is '3/2'."
      '--stack long'   | "--stack must be one of short, full, none, but is 'long'."
    `;
  }

  'refuses the setting #settings'(settings: object, message: string) {
    when: checkConfig(settings, 'config');
    then: thrown(UsageError, message);

    where: table`
      settings             | message
      { timout: 1 }        | "config: unknown key 'timout'. Did you mean timeout?"
      { noCache: true }    | 'Did you mean cache?'
      { isolate: 'false' } | "config: isolate must be true, false or 'modules', but is 'false'."
      { grep: '(' }        | 'config: grep must be a regular expression'
      { tag: [1] }         | 'config: tag must be the name of a tag, but is [ 1 ].'
      { plugins: [{}] }    | 'config: plugins must be a list of objects'
    `;
  }
}
