import { Specification, equal, timeout } from 'tuvok';
import { BIN, Project } from '../support/project.js';

const spec = (imports: string, body: string) => `import { Specification } from 'tuvok'; ${imports}
  class ASpec extends Specification { async 'runs'() {\n${body} } }`;

const LIBRARY = 'interface Padding {\n}\nexport function crash(): never {\n  throw new Error("crashed");\n}';

@timeout(60_000)
export class ProcessSpec extends Specification {
  'a stack is mapped on a warm run while fs is stubbed'() {
    given: 'a spec that passes, and then fails without having changed';
    const body = `given: 'set up'; const real = fs.readFileSync; fs.readFileSync = () => 'stub';
      expect: process.env.CRASH ? JSON.parse(stackOf(crash)) : true; cleanup: fs.readFileSync = real;`;
    const project = new Project({
      'lib.ts': LIBRARY,
      'a.spec.ts': spec(
        `import fs from 'node:fs'; import { crash } from './lib';
        function stackOf(fn) {
          try { fn(); } catch (error) { console.log(error.stack.split('\\n')[1].split('/').pop()); return '1'; }
        }`,
        body,
      ),
    });

    expect: project.tuvok().status === 0;
    project.report([], { CRASH: '1' }).results[0].output === 'lib.ts:4:9)\n';
  }

  'an import hidden in a string works on a cold run and on a warm one'() {
    given: 'the usual way to keep import() from a compiler';
    const body = `expect: (await new Function('name', 'return import(name)')('node:path')).sep === '/';`;
    const project = new Project({ 'a.spec.ts': spec('', body) });

    expect: [project.report().summary.passed, project.report().summary.passed] === equal([1, 1]);
  }

  'under an inspector, a script carries the map to its source'() {
    given: 'a spec that asks the debugger for its scripts';
    const body = `given: 'set up'; const session = new Session(); session.connect();
      session.on('Debugger.scriptParsed', ({ params: { url, sourceMapURL } }) => {
        if (url.endsWith('/lib.ts')) console.log(JSON.parse(atob(sourceMapURL.split(',')[1])).sourcesContent[0]);
      });
      session.post('Debugger.enable'); session.disconnect(); expect: true;`;
    const imports = "import { Session } from 'node:inspector'; import './lib';";
    const project = new Project({ 'lib.ts': LIBRARY, 'a.spec.ts': spec(imports, body) });

    when: 'it runs with --inspect';
    const { stdout } = project.node(['--inspect=127.0.0.1:0', BIN, '--debug']);

    then: stdout.includes(LIBRARY);
  }
}
