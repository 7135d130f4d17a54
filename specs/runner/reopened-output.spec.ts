import { Specification, equal, skipIf, timeout } from 'tuvok';
import { Project } from '../support/project.js';

function outputsOf(...bodies: string[]) {
  const features = bodies.map((body, at) => `'prints ${at}'() { when: ${body}; then: true; }`);
  const spec = `import { execSync } from 'node:child_process'; import { openSync, writeSync } from 'node:fs';
    import { Specification } from 'tuvok';
    const shell = (command) => execSync(command, { stdio: 'inherit' });
    let log;
    class PrintingSpec extends Specification { ${features.join('\n')} }`;
  return new Project({ 'a.spec.js': spec }).report().results.map(({ output }) => output);
}

const WARN = `shell('echo careful > /dev/stderr')`;

/** Opening /dev/stderr by name empties the file in which a worker's output is captured. */
@timeout(60_000)
@skipIf(process.platform !== 'linux', 'elsewhere it only duplicates the descriptor')
export class ReopenedOutputSpec extends Specification {
  "each feature's output is still its own"() {
    expect: outputsOf(`console.log('='.repeat(9))`, WARN, WARN, `console.log('later')`) ===
      equal(['=========\n', 'careful\n', 'careful\n', 'later\n']);
  }

  'what the feature had printed before is kept'() {
    expect: outputsOf(`console.log('before'); ${WARN}; console.log('after')`) === equal(['before\ncareful\nafter\n']);
  }

  'a logger that keeps it open is heard'() {
    const first = `log = openSync('/dev/stdout', 'w'); writeSync(log, 'one'); console.log('x'.repeat(9))`;

    expect: outputsOf(`console.log('start')`, first, `writeSync(log, 'two')`).at(-1) === 'two';
  }
}
