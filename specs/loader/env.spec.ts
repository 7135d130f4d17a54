import { Specification, each, equal, patch } from 'tuvok';
import { loadEnv } from 'vite';
import { type Files, Project } from '../support/project.js';
import { Folder, bundler } from './folder.js';
import { config, specWith } from './vite.js';

const MAIN = { 'main.ts': 'export const result = import.meta.env;' };
const BUILT_IN = { BASE_URL: '/', DEV: true, MODE: 'test', PROD: false, SSR: true };

const ofVite = (env: unknown) => Object.fromEntries(Object.entries(env!).filter(([name]) => name.startsWith('VITE_')));

export class EnvSpec extends Specification {
  async 'it has what a build would have, and no other variable'() {
    given: patch(process.env, 'NODE_ENV', undefined);
    patch(process.env, 'VITE_SHELL', 'shell');
    patch(process.env, 'CONFIGURED', 'yes');
    const files = { ...MAIN, '.env': 'VITE_FILE=file\nSECRET=s\nVITE_REMOVED=1' };
    const folder = new Folder(files, bundler({ configuredVariables: ['CONFIGURED', 'VITE_REMOVED'] }));

    expect: (await folder.result()) ===
      equal({ ...BUILT_IN, VITE_FILE: 'file', VITE_SHELL: 'shell', CONFIGURED: 'yes' });
    [process.env.VITE_FILE, process.env.SECRET] === equal([undefined, undefined]);
  }

  async 'PROD follows NODE_ENV, and SSR the DOM'() {
    given: patch(process.env, 'NODE_ENV', 'production');

    expect: (await new Folder(MAIN, bundler({ hasDom: true })).result()) ===
      equal({ ...BUILT_IN, DEV: false, PROD: true, SSR: false });
  }

  async 'it reads #what as Vite does'(what: string, files: Files) {
    given: patch(process.env, 'VITE_SHELL', 'shell');
    patch(process.env, 'EMPTY', '');
    const folder = new Folder({ ...MAIN, ...files });

    expect: ofVite(await folder.result()) === equal(loadEnv('test', folder.dir));

    where: [what, files] = each<[string, Files]>([
      [
        'the four files',
        {
          '.env': 'VITE_A=1\nVITE_B=1\nVITE_C=1\nVITE_D=1\nVITE_SHELL=1\nVITE_E=$VITE_D',
          '.env.local': 'VITE_B=2\nVITE_C=2\nVITE_D=2',
          '.env.test': 'VITE_C=3\nVITE_D=3',
          '.env.test.local': 'VITE_D=4',
          '.env.production': 'VITE_A=5',
        },
      ],
      [
        'quotes',
        {
          '.env':
            'VITE_A="a # b"\nVITE_B=\'a "b"\\n\'\nVITE_C=`\'"`\nVITE_D="a\\nb"\nVITE_E=it\'s\nVITE_F=""\nVITE_G="a" b',
        },
      ],
      ['several lines', { '.env': 'VITE_A="one\n# two\n\nX=three" # end\nVITE_B=\'\n\'\nVITE_C=c' }],
      [
        'comments and spaces',
        { '.env': '# VITE_A=1\n\nVITE_B=b # c\nVITE_C=a#b\nVITE_D=  a  b  \nVITE_E=\nVITE_F=a=b' },
      ],
      ['export', { '.env': 'export VITE_A=1\nVITE_B = 2\nVITE_B=3\nVITE_c.d-e=4' }],
      ['CRLF', { '.env': 'VITE_A=1\r\nVITE_B="a\r\nb"\r\n' }],
      [
        'expansions',
        { '.env': "H=host\nVITE_A=${H}/$H/$GONE/$VITE_SHELL\nVITE_B='$LATER'\nLATER=$H\nVITE_C=\\$H $ $1 ${} ${H" },
      ],
      [
        'defaults',
        {
          '.env':
            'H=h\nEMPTY=x\nVITE_A=${N:-a-b} ${N-c} ${H:-d} ${EMPTY-e}\nVITE_B=${H:+f} ${N+g}\nVITE_C=${N:-${M:-$H}}',
        },
      ],
      ['a variable that names itself', { '.env': 'VITE_A=${VITE_A:-a}\nVITE_B=${VITE_B}' }],
      ['a folder', { '.env/pyvenv.cfg': '', '.env.local': 'VITE_A=1' }],
    ]);
  }

  async 'a byte-order mark is no part of the first name'() {
    expect: ofVite(await new Folder({ ...MAIN, '.env': '\uFEFFVITE_A=1' }).result()) === equal({ VITE_A: '1' });
  }

  async 'a damaged file is refused: #expected'(content: string | Uint8Array, expected: string) {
    given: 'code that catches the error';
    const refusals: string[] = [];
    const files = { 'main.ts': 'try { import.meta.env.MODE; } catch {}', '.env.local': content };

    when: await new Folder(files, { refuseRun: (message) => void refusals.push(message) }).result();

    then: refusals.length === 1;
    refusals[0].startsWith(`.env.local:${expected}`);
    !refusals[0].includes('secret');

    where: [content, expected] = each<[string | Uint8Array, string]>([
      ['A=1\nB="secret\nC=1', '2 opens a quote that is not closed. End the value with ".'],
      ['A="secret\nB="secret"', '1 opens a quote'],
      ['A="a\nb"\nsecret', '3 is no assignment. Write NAME=value'],
      ['=secret', '1 is no assignment'],
      [Buffer.from('A=1\nB=secr\xe9t', 'latin1'), '2 is not text in UTF-8'],
      [Buffer.from('A=secret', 'utf16le'), '1 is not text in UTF-8'],
      ['\nVITE_A=secret$B\nB=${VITE_A}', '2 expands in a circle: VITE_A → B → VITE_A.'],
    ]);
  }

  async 'so is one that cannot be read'() {
    given: 'a link to itself';
    const folder = new Folder(MAIN);
    folder.link('.env', '.env');

    expect: (await folder.failure()) === '.env cannot be read (ELOOP). Make it readable, or remove it.';
  }

  async 'only code that uses it depends on the files'() {
    given: 'a damaged file, and a module that uses the rest of import.meta';
    const other = 'export const result = [{ ...import.meta }.main, import.meta.hot, import.meta.vitest];';
    const folder = new Folder({ ...MAIN, 'other.ts': other, '.env': 'damaged' });

    expect: (await folder.result('other.ts')) === equal([false, undefined, undefined]);
    (await folder.failure()).startsWith('.env:1');
    folder.loader.dependenciesOf('other.ts') === equal([]);
    folder.loader.dependenciesOf('main.ts').map((file) => folder.relative(file)) ===
      equal(['.env', '.env.local', '.env.test', '.env.test.local']);
  }

  'damage ends the run with one line'() {
    given: 'a feature that catches the error';
    const spec = specWith(
      'a() { expect: read() === 1; }',
      'function read() { try { import.meta.env; } catch {} return 1; }',
    );

    when: 'it runs';
    const { status, stderr } = new Project({ 'a.spec.ts': spec, '.env': 'secret' }).tuvok();

    then: status === 2;
    /^.*\.env:1 is no assignment.*\n$/.test(stderr);
  }

  'patches end with the feature, and assignments with the modules of a file'() {
    given: 'two files for one worker';
    const features = `
      start() { expect: [env.VITE_A, env.VITE_N, env.MODE, env.VITE_SET_UP, env.DEFINED] === equal(['a', undefined, 'test', 's', undefined]); }
      patched() { given: patch(import.meta.env, 'VITE_A', 'b'); patch(import.meta.env, 'VITE_N', 'n'); patch(import.meta.env, 'DEV', false);
        expect: [env.VITE_A, env.VITE_N, env.DEV, process.env.VITE_A] === equal(['b', 'n', false, undefined]); }
      ended() { expect: [env.VITE_A, 'VITE_N' in env, env.DEV] === equal(['a', false, true]); }
      through() { given: patch(process.env, 'VITE_A', 'c'); patch(process.env, 'VITE_N', 'm');
        expect: [env.VITE_A, env.VITE_N, env.VITE_COPY] === equal(['c', 'm', 'c']); }
      assigned() { when: import.meta.env.VITE_A = 'd'; import.meta.env.VITE_N = 'e'; delete import.meta.env.MODE;
        Object.defineProperty(env, 'DEFINED', { value: 1, writable: true });
        then: [env.VITE_A, env.VITE_N, env.MODE] === equal(['d', 'e', undefined]); }`;
    const spec = specWith(features, "import { result as env } from './main.ts';");
    const project = new Project({
      ...MAIN,
      ...config("{ setupFiles: ['./set-up.ts'], env: { NODE_ENV: 'test' } }"),
      'set-up.ts': "import.meta.env.VITE_SET_UP = 's';",
      '.env': 'VITE_A=a\nVITE_COPY=$VITE_A',
      'a.spec.ts': spec,
      'b.spec.ts': spec,
    });

    expect: project.tuvok(['--workers=1', '--isolate=modules']).text.includes('10 passed, 0 failed');
  }
}
